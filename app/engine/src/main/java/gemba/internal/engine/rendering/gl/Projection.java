package gemba.internal.engine.rendering.gl;

import static org.lwjgl.opengl.GL33C.*;

import gemba.internal.sectree.select.View;
import org.lwjgl.opengl.ARBClipControl;
import org.lwjgl.opengl.GL;

/**
 * A perspective with no far plane. Where the driver has clip control, depth is reversed, which keeps a float buffer
 * exact from a bolt to the far wall. Elsewhere, as on macOS, the near plane moves out with the camera's focus instead.
 */
final class Projection {
    final boolean reversed = GL.getCapabilities().GL_ARB_clip_control;
    /** Column by column. */
    final float[] eyeToClip = new float[16];

    final Look look = new Look();

    /** The height of the cut above the eye. */
    float cut;

    /** A colour that impostors give way to, and by how much. */
    final float[] wash = new float[4];

    void begin(View view) {
        cut = (float) Math.min(look.cut - view.eye.z, 1e30);
        int rgba = Integer.rotateLeft(look.tintOf(look.paint == Look.Paint.CLUSTERS ? 0xC0808890 : 0, Look.FEWEST), 8);
        for (int i = 0; i < 4; i++) {
            wash[i] = (rgba >> (24 - 8 * i) & 255) / 255f;
        }
        view.near = (float) (reversed ? Math.min(0.05, view.focus / 50) : view.focus / 500);
        float y = 2 * view.focalLength() / view.height, x = y * view.height / view.width;
        for (int axis = 0; axis < 3; axis++) {
            eyeToClip[4 * axis] = x * view.right.get(axis);
            eyeToClip[4 * axis + 1] = y * view.up.get(axis);
            eyeToClip[4 * axis + 2] = reversed ? 0 : view.forward.get(axis);
            eyeToClip[4 * axis + 3] = view.forward.get(axis);
        }
        eyeToClip[14] = reversed ? view.near : -2 * view.near;
        if (reversed) {
            ARBClipControl.glClipControl(GL_LOWER_LEFT, ARBClipControl.GL_ZERO_TO_ONE);
        }
        glDepthFunc(reversed ? GL_GEQUAL : GL_LEQUAL);
        glClearDepth(farthest());
    }

    /** In the depth buffer, and in clip space too. */
    float farthest() {
        return reversed ? 0 : 1;
    }
}
