# Selectivity (thesis 5.3.4 and 5.3.5).


use rule job as selectivity with:
    """Fig. 5.11: the preference for BOS against the firing threshold."""
    input:
        **histograms("main"),
        model=model_file("main"),
    output:
        **result("fig5_11"),
        neurons=f"{RUN}/tables/fig5_11_neurons.csv",
    pathvars:
        job="selectivity",
    params:
        code=code("studies.selectivity.reversal:selectivity"),
        firing=config["firing"],
        thresholds=config["selectivity"]["thresholds"],
        draws=config["selectivity"]["draws"],
        cons=config["selectivity"]["cons"],
        neuron=config["selectivity"]["neuron"],
        streams=streams("selectivity"),


use rule job as artificial with:
    """Fig. 5.12: the preference for other birds' songs over artificial stimuli."""
    input:
        **songs("con"),
        model=model_file("main"),
    output:
        **result("fig5_12", audio=["pips", "tones", "ripples", "noise"]),
    pathvars:
        job="artificial",
    threads: spare_cores
    params:
        code=code("studies.selectivity.artificial:artificial"),
        firing=config["firing"],
        thresholds=config["selectivity"]["thresholds"],
        draws=config["selectivity"]["draws"],
        stimuli_per_kind=config["artificial"]["stimuli"],
        streams=streams("artificial"),


use rule job as hierarchy with:
    """Fig. 5.13: the preference for BOS in a second layer."""
    input:
        **songs("bos", "con"),
        models=[model_file(name) for name in config["second_layer"]["models"]],
    output:
        **result("fig5_13"),
    pathvars:
        job="hierarchy",
    threads: spare_cores
    params:
        code=code("studies.selectivity.hierarchy:hierarchy"),
        firing=config["firing"] | {"noise": config["second_layer"]["noise"]},
        thresholds=config["selectivity"]["thresholds"],
        draws=config["selectivity"]["draws"],
        cons=config["selectivity"]["cons"],
        streams=streams("hierarchy"),
