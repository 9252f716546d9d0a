name: One person sleeps, works, exercises and recovers
duration: 24 h
subsystems:
  crew: {type: crew, members: [subject]}
timeline:
  - {at: 0 h, for: 8 h, do: crew.sleep}
  - {at: 12 h, for: 30 min, do: crew.exercise}
