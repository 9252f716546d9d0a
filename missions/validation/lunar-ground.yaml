name: The ground at a design site on the Moon
duration: 1 s
site: {body: moon, latitude: 0 deg, local_time: "12:00"}
