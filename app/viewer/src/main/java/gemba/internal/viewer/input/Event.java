package gemba.internal.viewer.input;

/** One thing that the user did. Places are the framebuffer's pixels from the upper left, and codes are GLFW's. */
public sealed interface Event {
    record Pointer(double x, double y) implements Event {}

    record Button(int button, boolean down, int modifiers) implements Event {}

    record Wheel(double notches) implements Event {}

    record Key(int key, boolean down, int modifiers) implements Event {}

    record Typed(int character) implements Event {}

    record Dropped(String file) implements Event {}
}
