package gemba.internal.engine.rendering.gl;

import static org.lwjgl.opengl.GL33C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL33C.GL_BLEND;
import static org.lwjgl.opengl.GL33C.GL_BYTE;
import static org.lwjgl.opengl.GL33C.GL_FLOAT;
import static org.lwjgl.opengl.GL33C.GL_ONE;
import static org.lwjgl.opengl.GL33C.GL_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.opengl.GL33C.GL_POINTS;
import static org.lwjgl.opengl.GL33C.GL_PROGRAM_POINT_SIZE;
import static org.lwjgl.opengl.GL33C.GL_STREAM_DRAW;
import static org.lwjgl.opengl.GL33C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL33C.glBindBuffer;
import static org.lwjgl.opengl.GL33C.glBindVertexArray;
import static org.lwjgl.opengl.GL33C.glBlendFunc;
import static org.lwjgl.opengl.GL33C.glBufferData;
import static org.lwjgl.opengl.GL33C.glDeleteBuffers;
import static org.lwjgl.opengl.GL33C.glDeleteVertexArrays;
import static org.lwjgl.opengl.GL33C.glDepthMask;
import static org.lwjgl.opengl.GL33C.glDisable;
import static org.lwjgl.opengl.GL33C.glDrawArrays;
import static org.lwjgl.opengl.GL33C.glEnable;
import static org.lwjgl.opengl.GL33C.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL33C.glGenBuffers;
import static org.lwjgl.opengl.GL33C.glGenVertexArrays;
import static org.lwjgl.opengl.GL33C.glUniform1f;
import static org.lwjgl.opengl.GL33C.glUniform1i;
import static org.lwjgl.opengl.GL33C.glUniform2f;
import static org.lwjgl.opengl.GL33C.glUniform3f;
import static org.lwjgl.opengl.GL33C.glVertexAttribPointer;

import gemba.internal.sectree.model.Lighting;
import gemba.internal.sectree.select.PointList;
import gemba.internal.sectree.select.SplatShape;
import gemba.internal.sectree.select.View;
import java.nio.IntBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.lwjgl.system.MemoryUtil;

/** Draws point lists as splats. A list is streamed in helpings, so it takes little room on the GPU however long it is. */
final class PointPainter implements AutoCloseable {
    private static final int HELPING = 1 << 16, BYTES = 4 * PointList.STRIDE;
    private final int vertices = glGenVertexArrays(), buffer = glGenBuffers();
    private final IntBuffer staging = MemoryUtil.memAllocInt(PointList.STRIDE * HELPING);
    private final Map<SplatShape, Program> plain = new EnumMap<>(SplatShape.class),
            studio = new EnumMap<>(SplatShape.class);

    PointPainter() {
        glBindVertexArray(vertices);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glVertexAttribPointer(0, 4, GL_FLOAT, false, BYTES, 0);
        glVertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, true, BYTES, 16);
        glVertexAttribPointer(2, 4, GL_BYTE, false, BYTES, 20);
        for (int attribute = 0; attribute < 3; attribute++) {
            glEnableVertexAttribArray(attribute);
        }
    }

    void draw(PointList points, View view, Projection projection) {
        Program program = program(view);
        program.use(projection);
        glUniform1f(program.uniform("focal"), view.focalLength());
        glUniform3f(program.uniform("right"), view.right.x, view.right.y, view.right.z);
        glUniform3f(program.uniform("up"), view.up.x, view.up.y, view.up.z);
        glUniform2f(program.uniform("pixels"), view.width, view.height);
        glEnable(GL_PROGRAM_POINT_SIZE);
        glBindVertexArray(vertices);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glUniform1i(program.uniform("blending"), 0);
        stream(points);
        if (view.splat == SplatShape.GAUSSIAN) {
            // The first pass has left the nearest surface's depth. This one blends all splats that lie close to it.
            glUniform1i(program.uniform("blending"), 1);
            glEnable(GL_BLEND);
            glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
            glDepthMask(false);
            stream(points);
            glDepthMask(true);
            glDisable(GL_BLEND);
        }
    }

    private void stream(PointList points) {
        for (int first = 0; first < points.size(); first += HELPING) {
            int count = Math.min(HELPING, points.size() - first);
            staging.clear().put(points.data(), PointList.STRIDE * first, PointList.STRIDE * count);
            glBufferData(GL_ARRAY_BUFFER, staging.flip(), GL_STREAM_DRAW);
            glDrawArrays(GL_POINTS, 0, count);
        }
    }

    private Program program(View view) {
        Map<SplatShape, Program> programs = view.lighting == Lighting.PLAIN ? plain : studio;
        Program program = programs.get(view.splat);
        if (program == null) {
            program = new Program("point", List.of(view.splat.name(), view.lighting.name()));
            program.setLights();
            programs.put(view.splat, program);
        }
        return program;
    }

    @Override
    public void close() {
        plain.values().forEach(Program::close);
        studio.values().forEach(Program::close);
        glDeleteVertexArrays(vertices);
        glDeleteBuffers(buffer);
        MemoryUtil.memFree(staging);
    }
}
