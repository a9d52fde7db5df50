crazyflies:
  - id: 7
    channel: 80
    initialPosition: [0.1, -2, 0.0]
    type: default
  - {id: 9, channel: 80, initialPosition: [3.0, 4.5, 0], type: default}
