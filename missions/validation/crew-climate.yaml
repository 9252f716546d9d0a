name: One person at work for an hour, in a cabin of fixed temperature and humidity
duration: 1 h
subsystems:
  crew: {type: crew, members: [subject], cabin: 22 degC, humidity: 50 %}
