package dev.romstack.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** Inflates a zlib stream in large blocks, and frees the native inflater when closed. */
final class Inflating extends InflaterInputStream {
    private static final int BLOCK_BYTES = 1 << 14;

    Inflating(InputStream compressed) {
        super(compressed, new Inflater(), BLOCK_BYTES);
    }

    @Override
    public long skip(long count) throws IOException {
        byte[] block = new byte[(int) Math.max(0, Math.min(count, BLOCK_BYTES))];
        long left = count;
        while (left > 0) {
            int skipped = read(block, 0, (int) Math.min(left, block.length));
            if (skipped < 0) {
                break;
            }
            left -= skipped;
        }
        return count - left;
    }

    @Override
    public void close() throws IOException {
        inf.end();
        super.close();
    }
}
