section: Applications
figures:
  fig6_6: {draw: ".draw:mixtures", needs: [bos, con]}
