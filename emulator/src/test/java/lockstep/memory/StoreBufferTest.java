package lockstep.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import lockstep.link.Layout;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StoreBufferTest {
    @Property(tries = 500, seed = "1")
    void aLoadSeesWhatMemoryWouldHoldAfterTheBufferedStores(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] memory = new byte[Layout.PAGE_BYTES];
        random.nextBytes(memory);
        byte[] drained = memory.clone();
        StoreBuffer buffer = new StoreBuffer(5);
        while (!buffer.isFull()) {
            int address = random.nextInt(24);
            int size = 1 << random.nextInt(4);
            long value = random.nextLong();
            buffer.add(address, size, value);
            for (int i = 0; i < size; i++) {
                drained[address + i] = (byte) (value >> (8 * i));
            }
        }

        for (int address = 0; address < 32; address++) {
            for (int size = 1; size <= 8; size *= 2) {
                assertThat(buffer.forward(address, size, wordAt(memory, address)))
                        .isEqualTo(wordAt(drained, address) & Pages.mask(size));
            }
        }
    }

    private static long wordAt(byte[] bytes, int address) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(address);
    }
}
