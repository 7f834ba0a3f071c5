section: Model
figures:
  fig5_7: {draw: ".draw:densities", needs: [bos, con]}
  fig5_8: {draw: ".draw:rates", needs: [bos, con]}
  fig5_9: {draw: ".draw:independence", needs: [bos]}
  fig5_10: {draw: ".draw_reconstruction:reconstruction", needs: [bos, con]}
