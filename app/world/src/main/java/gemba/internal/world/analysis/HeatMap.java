package gemba.internal.world.analysis;

/**
 * How often something drove over each cell of the floor. It begins at the least x and y.
 *
 * @param passes row by row
 * @param most the top of the scale. A few cells exceed it, so that one hot spot does not darken the rest.
 */
public record HeatMap(double x, double y, double cell, int columns, int rows, float[] passes, float most) {
    public static final HeatMap NONE = new HeatMap(0, 0, 1, 0, 0, new float[0], 0);
}
