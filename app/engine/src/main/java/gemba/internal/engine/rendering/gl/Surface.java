package gemba.internal.engine.rendering.gl;

import static org.lwjgl.opengl.GL33C.*;

/** A rectangle of a framebuffer, counted from its lower left corner. Framebuffer 0 is the window. */
public record Surface(int framebuffer, int x, int y, int width, int height) {
    public void bind() {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glViewport(x, y, width, height);
    }
}
