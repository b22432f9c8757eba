package gemba.internal.world.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferUnderflowException;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing array to write to, or a stretch of one to read. Little-endian. */
public final class Bytes {
    static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle DOUBLE = MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] array;
    private int start, end;

    public Bytes() {
        this(new byte[256], 0, 0);
    }

    public Bytes(byte[] array, int start, int end) {
        this.array = array;
        this.start = start;
        this.end = end;
    }

    public byte[] array() {
        return array;
    }

    /** Where reading goes on. */
    public int start() {
        return start;
    }

    public int size() {
        return end - start;
    }

    public Bytes clear() {
        start = end = 0;
        return this;
    }

    public void truncate(int size) {
        end = start + size;
    }

    public Bytes copy() {
        return new Bytes(Arrays.copyOfRange(array, start, end), 0, size());
    }

    public boolean sameAs(Bytes other) {
        return Arrays.equals(array, start, end, other.array, other.start, other.end);
    }

    public void putByte(int value) {
        int at = extend(1);
        array[at] = (byte) value;
    }

    public void putInt(int value) {
        int at = extend(4);
        INT.set(array, at, value);
    }

    public void putDouble(double value) {
        int at = extend(8);
        DOUBLE.set(array, at, value);
    }

    /** Zigzag, then seven bits a byte, so that small numbers of either sign are short. */
    public void putVarying(long value) {
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            putByte((int) rest | 0x80);
        }
        putByte((int) rest);
    }

    public void putText(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        putVarying(encoded.length);
        put(encoded, 0, encoded.length);
    }

    public void put(byte[] source, int from, int length) {
        int at = extend(length);
        System.arraycopy(source, from, array, at, length);
    }

    public void put(Bytes source) {
        put(source.array, source.start, source.size());
    }

    public int takeByte() {
        return array[skip(1)] & 0xFF;
    }

    public int takeInt() {
        return (int) INT.get(array, skip(4));
    }

    public double takeDouble() {
        return (double) DOUBLE.get(array, skip(8));
    }

    public long takeVarying() {
        long rest = 0;
        for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
            next = takeByte();
            rest |= (long) (next & 0x7F) << shift;
        }
        return (rest >>> 1) ^ -(rest & 1);
    }

    /** A number of things that follow, each of at least one byte. */
    public int takeCount() {
        long count = takeVarying();
        if (count < 0 || count > size()) {
            throw new BufferUnderflowException();
        }
        return (int) count;
    }

    public String takeText() {
        int length = takeCount();
        return new String(array, skip(length), length, UTF_8);
    }

    /** Returns where the skipped bytes begin. */
    public int skip(int length) {
        if (length > size()) {
            throw new BufferUnderflowException();
        }
        start += length;
        return start - length;
    }

    private int extend(int length) {
        if (end + length > array.length) {
            array = Arrays.copyOf(array, Math.max(2 * array.length, end + length));
        }
        end += length;
        return end - length;
    }
}
