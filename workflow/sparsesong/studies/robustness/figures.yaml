section: Robustness
target: robustness
figures:
  robustness_turns: {draw: ".draw:turns", needs: [bos, con]}
