package gemba.internal.importers.shapes;

import static gemba.internal.kit.Palette.CARDBOARD;
import static gemba.internal.kit.Palette.WHITE;
import static gemba.internal.kit.Palette.WOOD;

import gemba.internal.kit.Pen;
import org.joml.Vector3dc;

/** What is carried. There may be thousands, so they have few triangles. */
final class Loads {
    private Loads() {}

    /** A taped carton. From a metre up it is plain, since it then stands for a wall or a block. */
    static void box(Drawing drawing, Vector3dc size) {
        int paint = drawing.paint(CARDBOARD);
        double x = size.x() / 2, y = size.y() / 2, z = size.z();
        Pen pen = drawing.pen().in(paint).detail(0.4);
        if (size.get(size.maxComponent()) >= 1) {
            pen.box(-x, -y, 0, x, y, z);
            return;
        }
        double skin = size.get(size.minComponent()) * 0.006;
        pen.box(skin - x, -y, 0, x - skin, y, z - skin, 4 * skin);
        pen.in(darker(paint)).box(-x, -0.16 * y, 0.7 * z, x, 0.16 * y, z);
        for (int side = -1; side <= 1; side += 2) {
            pen.in(WHITE).box(side * x, 0.3 * y, 0.2 * z, side * (x - 2 * skin), 0.8 * y, 0.5 * z);
        }
    }

    /** At its usual size, the boards and blocks of a EUR pallet. */
    static void pallet(Drawing drawing, Vector3dc size) {
        int paint = drawing.paint(WOOD);
        Pen pen = drawing.pen().in(paint);
        double x = size.x() / 2, y = size.y() / 2, z = size.z();
        double board = z * 22 / 144;
        double block = Math.min(0.145, Math.min(size.x(), size.y()) * 0.145 / 0.8);
        int along = count(size.x(), 0.55, 3);
        int across = count(size.y(), 0.55, 3);
        for (int i = 0; i < along; i++) {
            double x0 = -x + (2 * x - block) * i / (along - 1);
            pen.box(x0, -y, z - 2 * board, x0 + block, y, z - board);
            for (int j = 0; j < across; j++) {
                double width = j == 0 || j == across - 1 ? block * 100 / 145 : block;
                double y0 = -y + (2 * y - width) * j / (across - 1);
                pen.in(darker(paint)).box(x0, y0, board, x0 + block, y0 + width, z - 2 * board);
                if (i == 0) {
                    pen.box(-x, y0, 0, x, y0 + width, board);
                }
            }
        }
        int boards = count(size.y(), 0.16, 5) | 1;
        double wide = 2 * y / boards * 0.906;
        for (int j = 0; j < boards; j++) {
            double middle = (2 * y - wide) * j / (boards - 1) - y + wide / 2;
            double half = (j % 2 == 0 ? wide : wide * 100 / 145) / 2;
            pen.box(-x, middle - half, z - board, x, middle + half, z);
        }
    }

    private static int count(double length, double pitch, int least) {
        return (int) Math.max(least, Math.min(25, Math.rint(length / pitch)));
    }

    private static int darker(int colour) {
        return colour - (colour >> 3 & 0x1F1F1F) - (colour >> 4 & 0x0F0F0F);
    }
}
