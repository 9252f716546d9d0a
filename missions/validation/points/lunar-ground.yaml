title: The Moon's ground
source: Diviner on the Lunar Reconnaissance Orbiter (Hayne and others, 2017), as quoted in heat1d
points:
  - {name: noon at the equator, channel: site.ground_temperature, measured: 385 K, within: 5 K}
  - {name: the least at the equator, set: {duration: 30 d}, channel: site.ground_temperature, statistic: min, measured: 95 K, within: 5 K}
  - {name: 'latitude 0 deg, 20:29', set: {site.latitude: 0 deg, site.local_time: 20.48 h}, channel: site.ground_temperature, measured: 107.5 K, within: 5 K}
  - {name: 'latitude 0 deg, 21:29', set: {site.latitude: 0 deg, site.local_time: 21.48 h}, channel: site.ground_temperature, measured: 104.6 K, within: 5 K}
  - {name: 'latitude 0 deg, 22:28', set: {site.latitude: 0 deg, site.local_time: 22.46 h}, channel: site.ground_temperature, measured: 102.4 K, within: 5 K}
  - {name: 'latitude 0 deg, 23:30', set: {site.latitude: 0 deg, site.local_time: 23.51 h}, channel: site.ground_temperature, measured: 100.4 K, within: 5 K}
  - {name: 'latitude 0 deg, 00:29', set: {site.latitude: 0 deg, site.local_time: 0.48 h}, channel: site.ground_temperature, measured: 98.9 K, within: 5 K}
  - {name: 'latitude 0 deg, 01:29', set: {site.latitude: 0 deg, site.local_time: 1.48 h}, channel: site.ground_temperature, measured: 97.7 K, within: 5 K}
  - {name: 'latitude 0 deg, 02:30', set: {site.latitude: 0 deg, site.local_time: 2.49 h}, channel: site.ground_temperature, measured: 96.3 K, within: 5 K}
  - {name: 'latitude 0 deg, 03:29', set: {site.latitude: 0 deg, site.local_time: 3.49 h}, channel: site.ground_temperature, measured: 95.1 K, within: 5 K}
  - {name: 'latitude 0 deg, 04:29', set: {site.latitude: 0 deg, site.local_time: 4.49 h}, channel: site.ground_temperature, measured: 94.1 K, within: 5 K}
  - {name: 'latitude 30 deg, 20:30', set: {site.latitude: 30 deg, site.local_time: 20.51 h}, channel: site.ground_temperature, measured: 105.1 K, within: 5 K}
  - {name: 'latitude 30 deg, 21:30', set: {site.latitude: 30 deg, site.local_time: 21.51 h}, channel: site.ground_temperature, measured: 102.1 K, within: 5 K}
  - {name: 'latitude 30 deg, 22:30', set: {site.latitude: 30 deg, site.local_time: 22.50 h}, channel: site.ground_temperature, measured: 99.9 K, within: 5 K}
  - {name: 'latitude 30 deg, 23:31', set: {site.latitude: 30 deg, site.local_time: 23.52 h}, channel: site.ground_temperature, measured: 98.0 K, within: 5 K}
  - {name: 'latitude 30 deg, 00:29', set: {site.latitude: 30 deg, site.local_time: 0.49 h}, channel: site.ground_temperature, measured: 96.7 K, within: 5 K}
  - {name: 'latitude 30 deg, 01:29', set: {site.latitude: 30 deg, site.local_time: 1.49 h}, channel: site.ground_temperature, measured: 95.3 K, within: 5 K}
  - {name: 'latitude 30 deg, 02:31', set: {site.latitude: 30 deg, site.local_time: 2.52 h}, channel: site.ground_temperature, measured: 94.0 K, within: 5 K}
  - {name: 'latitude 30 deg, 03:30', set: {site.latitude: 30 deg, site.local_time: 3.51 h}, channel: site.ground_temperature, measured: 92.8 K, within: 5 K}
  - {name: 'latitude 30 deg, 04:31', set: {site.latitude: 30 deg, site.local_time: 4.51 h}, channel: site.ground_temperature, measured: 91.8 K, within: 5 K}
notes:
  - Nothing is fitted here. But the regolith's properties were derived by their authors from Diviner's temperatures, so the points test the model's solution more than those properties.
  - The 5 K is the uncertainty that is quoted for the equator, and is assumed for the night's curves.
