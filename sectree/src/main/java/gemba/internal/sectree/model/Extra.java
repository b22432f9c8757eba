package gemba.internal.sectree.model;

/** What the second stage of a bake adds to a model's meshes, for the method that is to draw it. */
public enum Extra {
    NONE,
    STAND_INS,
    SPLATS,
    SAMPLE_TREES
}
