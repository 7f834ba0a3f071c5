section: Model
figures:
  fig5_11: {draw: ".draw:reversal", needs: [bos, con]}
  fig5_12: {draw: ".draw:artificial", needs: [training, con]}
  fig5_13: {draw: ".draw:two_layers", needs: [bos, con]}
