section: Model
figures:
  fig5_2: {draw: ".draw:mosaics", needs: [training]}
  fig5_3: {draw: ".draw_neurons:neurogram", needs: [bos]}
  fig5_4: {draw: ".draw_neurons:pitch", needs: [bos]}
  fig5_5: {draw: ".draw:recovery", needs: [bos]}
  fig5_6: {draw: ".draw:modulation", needs: [training]}
