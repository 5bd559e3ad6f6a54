package lockstep.memory;

import java.util.List;
import lockstep.object.Section;

/** The bytes that a program starts with, to be read only. It spares the page tables of a {@link Memory}, 8 MiB. */
public final class Image {
    /** The pages up to the last that has an initial value. Those with none are null. */
    private final long[][] pages;

    public Image(List<Section.Chunk> data) {
        long end = data.stream()
                .mapToLong(chunk -> chunk.offset() + chunk.bytes().length)
                .max()
                .orElse(0);
        this.pages = new long[(int) (end >>> Pages.SHIFT) + 1][];
        Pages.load(data, this::ownPage);
    }

    /** The word that holds an address; zero where the program gives no value. */
    public long word(long address) {
        long index = address >>> Pages.SHIFT;
        long[] page = index < pages.length ? pages[(int) index] : null;
        return page == null ? 0 : Pages.word(page, address);
    }

    private long[] ownPage(long address) {
        int index = (int) (address >>> Pages.SHIFT);
        if (pages[index] == null) {
            pages[index] = Pages.blank();
        }
        return pages[index];
    }
}
