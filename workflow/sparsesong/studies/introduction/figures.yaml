section: Introduction
figures:
  bouts: {draw: ".draw_songs:bouts"}
  fig1_1: {draw: ".draw_songs:annotated", needs: [bos, annotation]}
  fig1_2: {draw: ".draw_songs:development", needs: [development]}
  fig2_1: {draw: ".draw_illustrations:windowing", data: Illustration}
  fig2_1s: {draw: ".draw_songs:transforms", needs: [bos]}
  fig3_1: {draw: ".draw_anatomy:nuclei", data: Illustration}
  fig4_1: {draw: ".draw_illustrations:still_life", data: Illustration}
  fig4_2: {draw: ".draw_illustrations:cost", data: Illustration}
  fig4_3: {draw: ".draw_illustrations:cost", data: Illustration}
  fig5_1: {draw: ".draw_illustrations:model", needs: [bos], section: Model}
