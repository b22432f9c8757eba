in vec4 value;
uniform sampler2D heat;
out vec4 result;

void main() {
#ifdef HEAT
    result = texture(heat, value.xy);
#else
    result = vec4(value.rgb * value.a, value.a);
#endif
}
