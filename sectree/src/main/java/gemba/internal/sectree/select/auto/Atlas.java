package gemba.internal.sectree.select.auto;

import gemba.internal.sectree.select.IntSet;
import gemba.internal.sectree.standin.TileJob;
import java.util.Arrays;

/**
 * Hands out rectangles of the impostor texture. The texture is cut into pages; a page in use holds slots of one size,
 * and is free for another size once it is empty.
 */
final class Atlas {
    static final int NONE = -1;
    private static final int PAGE = TileJob.LARGEST;
    /** Sides are 8, 16, 32 or 64 texels, so a page has at most 64 slots, and one long says which are taken. */
    private static final int SMALLEST = 8, SIDES = Integer.numberOfTrailingZeros(PAGE / SMALLEST) + 1;

    private final int across;
    private final long[] taken;
    private final int[] sizeOfPage;
    private final IntSet[] pagesWithRoom = new IntSet[SIDES * SIDES];
    private final int[] freePages;
    private int freeCount;

    /** The side is in texels. */
    Atlas(int side) {
        across = side / PAGE;
        int pages = across * across;
        taken = new long[pages];
        sizeOfPage = new int[pages];
        freePages = new int[pages];
        freeCount = pages;
        Arrays.setAll(freePages, i -> pages - 1 - i);
        Arrays.setAll(pagesWithRoom, size -> new IntSet(pages));
    }

    /** Returns a slot, or {@link #NONE} when the atlas is full. */
    int allocate(int width, int height) {
        int size = side(width) * SIDES + side(height);
        if (pagesWithRoom[size].size() == 0) {
            if (freeCount == 0) {
                return NONE;
            }
            int fresh = freePages[--freeCount];
            sizeOfPage[fresh] = size;
            pagesWithRoom[size].add(fresh);
        }
        int page = pagesWithRoom[size].get(0), place = Long.numberOfTrailingZeros(~taken[page]);
        taken[page] |= 1L << place;
        if (Long.bitCount(taken[page]) == (PAGE / width(page)) * (PAGE / height(page))) {
            pagesWithRoom[size].remove(page);
        }
        return page << 6 | place;
    }

    void free(int slot) {
        int page = slot >> 6;
        taken[page] &= ~(1L << (slot & 63));
        if (taken[page] == 0) {
            pagesWithRoom[sizeOfPage[page]].remove(page);
            freePages[freeCount++] = page;
        } else {
            pagesWithRoom[sizeOfPage[page]].add(page);
        }
    }

    boolean isCrowded() {
        return freeCount < freePages.length / 8;
    }

    int x(int slot) {
        int page = slot >> 6;
        return (page % across) * PAGE + ((slot & 63) * width(page)) % PAGE;
    }

    int y(int slot) {
        int page = slot >> 6;
        return (page / across) * PAGE + ((slot & 63) * width(page) / PAGE) * height(page);
    }

    private int width(int page) {
        return SMALLEST << (sizeOfPage[page] / SIDES);
    }

    private int height(int page) {
        return SMALLEST << (sizeOfPage[page] % SIDES);
    }

    private static int side(int texels) {
        return 32 - Integer.numberOfLeadingZeros((texels - 1) / SMALLEST);
    }
}
