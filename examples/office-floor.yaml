# An office floor after Fig. 1 of Nikitin et al. (2003): one access point reaches every room through the supply ducts.
# To see it: ductsweep draw examples/office-floor.yaml --view isometric
name: office-floor
layout:
  diameter: 12 in
  run:
    # The air handler, on the floor below. A wire screen across the duct would keep the signal out of it.
    - end: $air_handler
    - duct: 1.5 m
    - elbow: { turn: up }
    - duct: 2.5 m
    - elbow: { turn: down } # Level again, above the corridor's ceiling.
    - duct: 1 m
    - transmitter: access-point
    - duct: 2.5 m

    # The first wing. Each branch turns down to a ceiling grille, which radiates into its room.
    - tee:
        side: left
        diameter: 7 in
        run:
          - duct: 3.5 m
          - &down { elbow: { turn: down } }
          - &drop { duct: 0.4 m }
          - grille: office-1
    - duct: 1.5 m
    - tee:
        side: right
        diameter: 7 in
        run: [{ duct: 3.5 m }, *down, *drop, { grille: office-2 }]
    - duct: 3 m
    - tee:
        side: left
        diameter: 7 in
        run: [{ duct: 3.5 m }, *down, *drop, { grille: office-3 }]
    - duct: 1.5 m
    - tee:
        side: right
        diameter: 7 in
        run: [{ duct: 3.5 m }, *down, *drop, { grille: office-4 }]
    - duct: 3 m

    # This room has an antenna in its branch, and a cable to the desk.
    - tee:
        side: left
        diameter: 7 in
        run: [{ duct: 2 m }, { receiver: lab-antenna }, { duct: 1.5 m }, *down, *drop, { grille: lab }]
    - duct: 4 m
    - elbow: { turn: right }
    - duct: 2 m

    # The second wing, behind a fire damper. Its loss is a guess, so it is swept.
    - obstacle: { loss_db: $damper, reflects: 0.5 }
    - duct: 2 m
    - tee:
        side: left
        diameter: 7 in
        run: [{ duct: 3.5 m }, *down, *drop, { grille: office-5 }]
    - duct: 4 m
    - tee:
        side: left
        diameter: 7 in
        run: [{ duct: 3.5 m }, *down, *drop, { grille: office-6 }]
    - duct: 1.5 m
    - tee:
        side: right
        diameter: 7 in
        run: [{ duct: 3.5 m }, *down, *drop, { grille: office-7 }]
    - duct: 2 m
    - reducer: { diameter: 7 in, length: 0.3 m }
    - duct: 3.5 m
    - *down
    - *drop
    - grille: { name: meeting-room, room_distance: 3 m }
variables:
  air_handler: [closed, open] # With the screen, and without.
  damper: [3, 6, 12] # dB
grid:
  band: ism-2400
  tx_power: 100 mW
