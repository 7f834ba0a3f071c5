section: Robustness
target: robustness
figures:
  robustness_turns:
    draw: .draw:turns
    needs: [bos, con]
    two_protocols: true
    songs: As in Fig. 5.11, novel CONs and the training BOS (5.3.4).
