extends: biosatellite-bypass
limits: null
