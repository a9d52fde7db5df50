robots:
  cf1:
    enabled: true
    initial_position: [0.1, -2, 0.25]
  spare:
    enabled: false
    initial_position: [9, 9, 9]
  cf2:
    enabled: true
    initial_position:
      - 3
      - 4.5 # metres
      - 0.25
all:
  broadcasts:
    num_repeats: 15
