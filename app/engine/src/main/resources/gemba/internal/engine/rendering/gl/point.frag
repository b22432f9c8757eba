flat in vec3 colour;
flat in float rim;
#if defined(ELLIPTICAL) || defined(GAUSSIAN)
flat in vec2 slope;
uniform bool blending;
#endif
out vec4 result;

void main() {
    result = vec4(colour, 1.0);
#ifndef SQUARE
    vec2 offset = 2.0 * gl_PointCoord - 1.0;
    float squared = dot(offset, offset);
#ifndef ROUND
    squared += dot(offset, slope) * dot(offset, slope);
#endif
    if (squared > rim) {
        discard;
    }
#ifdef GAUSSIAN
    result *= blending ? 0.8 * exp(-3.0 * squared) : 1.0;
#endif
#endif
}
