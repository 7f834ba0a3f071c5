section: Greene
target: companions
figures:
  greene_fig1: {draw: ".draw:song", needs: [corpus]}
  greene_fig2: {draw: ".draw:weights", needs: [corpus]}
  greene_fig3: {draw: ".draw:eigenvalues", needs: [corpus]}
  greene_fig4: {draw: ".draw:patch_widths", needs: [corpus]}
  greene_fig5: {draw: ".draw:sparse_kernels", needs: [corpus]}
  greene_fig6: {draw: ".draw:peak_width", needs: [corpus]}
  greene_fig7: {draw: ".draw:separability", needs: [corpus]}
  greene_fig8: {draw: ".draw:control_kernels", needs: [corpus]}
  greene_table1: {draw: ".draw_tables:ranges", needs: [corpus]}
  greene_table2: {draw: ".draw_tables:deviations", needs: [corpus]}
