section: Predictions
target: robustness
figures:
  song_share:
    draw: ".draw:share"
    needs: [bos, con]
    two_protocols: true
    songs: "Not said (7.1.1), so the training songs. Another bird stands in for the tutor."
  song_weighting:
    draw: ".draw:weighting"
    needs: [bos, con]
    two_protocols: true
    songs: "Not said (7.1.1), so the training songs."
  unheard_sounds:
    draw: ".draw:removal"
    needs: [bos, con]
    two_protocols: true
    songs: "Not said (7.1.6), so the sounds are added to training BOS."
  twelve_cons:
    draw: ".draw:twelve"
    needs: [bos, con, corpus]
    two_protocols: true
    songs: "Twelve novel CONs; no held-out BOS is named (5.3.4), so training BOS."
