package dev.romstack.formats.internal;

import dev.romstack.formats.internal.Hdf5File.Fault;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A group, dataset, named type or link in an HDF5 file. The messages in its header are decoded only on request, so an
 * object that is never asked for may hold anything.
 */
final class Hdf5Node {
    static final int DATASPACE = 0x01;
    static final int DATATYPE = 0x03;
    static final int OLD_FILL_VALUE = 0x04;
    static final int FILL_VALUE = 0x05;
    static final int EXTERNAL_FILES = 0x07;
    static final int LAYOUT = 0x08;
    static final int FILTERS = 0x0B;
    private static final int LINK_INFO = 0x02;
    private static final int LINK = 0x06;
    private static final int ATTRIBUTE = 0x0C;
    private static final int CONTINUATION = 0x10;
    private static final int SYMBOL_TABLE = 0x11;
    private static final int ATTRIBUTE_INFO = 0x15;

    private static final int IS_SHARED = 2;
    private static final int SOFT_LINK_ENTRY = 2;
    private static final int LONGEST_PREFIX = 34;

    private record Message(int type, int flags, Hdf5Bytes content) {}

    final Hdf5File file;

    /** Nowhere for a soft or external link, which has no messages. */
    final long address;

    private final Place place;
    private final List<Message> messages = new ArrayList<>();

    Hdf5Node(Hdf5File file, Place place, long address) {
        this.file = file;
        this.place = place;
        this.address = address;
        if (address != Hdf5File.NOWHERE) {
            readHeader();
        }
    }

    private void readHeader() {
        Hdf5Bytes prefix = file.readUpTo(address, LONGEST_PREFIX);
        boolean old = prefix.copy().u8() == 1;
        int flags = old ? 0 : prefix.expect("OHDR").skip(1).u8();
        Deque<Hdf5Bytes> blocks = new ArrayDeque<>();
        if (old) {
            blocks.add(file.read(address + 16, prefix.skip(8).u32()));
        } else {
            // Four times and two limits on attributes may precede the length.
            long length = prefix.skip(((flags & 0x20) == 0 ? 0 : 16) + ((flags & 0x10) == 0 ? 0 : 4))
                    .unsigned(1 << (flags & 3));
            blocks.add(file.read(address, prefix.position() + length + Integer.BYTES)
                    .skip(prefix.position())
                    .verified());
        }
        int unused = old ? 3 : (flags & 4) == 0 ? 0 : 2;
        int typeBytes = old ? 2 : 1;
        for (Hdf5Bytes block = blocks.poll(); block != null; block = blocks.poll()) {
            while (block.remaining() >= typeBytes + 3 + unused) {
                int type = (int) block.unsigned(typeBytes);
                int length = block.u16();
                int messageFlags = block.u8();
                Hdf5Bytes content = block.skip(unused).take(length);
                if (type == CONTINUATION) {
                    Hdf5Bytes next = file.read(content.address(), content.length());
                    blocks.add(old ? next : next.expect("OCHK").verified());
                } else if (type != 0) {
                    messages.add(new Message(type, messageFlags, content));
                }
                if (messages.size() + blocks.size() > Catalogue.MAX_VARIABLES) {
                    throw new Fault("a header has no end");
                }
            }
        }
    }

    boolean isLink() {
        return address == Hdf5File.NOWHERE;
    }

    boolean isGroup() {
        return has(SYMBOL_TABLE) || has(LINK_INFO);
    }

    boolean isNamedType() {
        return has(DATATYPE) && !has(DATASPACE) && !has(LAYOUT);
    }

    boolean has(int type) {
        return messages.stream().anyMatch(message -> message.type == type);
    }

    Optional<Hdf5Bytes> message(int type) {
        return all(type).stream().findFirst();
    }

    private List<Hdf5Bytes> all(int type) {
        return messages.stream()
                .filter(message -> message.type == type)
                .map(message -> resolved(type, message.content.copy(), (message.flags & IS_SHARED) != 0))
                .toList();
    }

    /** A shared message, such as a named type, only says in which header the real one stands. */
    Hdf5Bytes resolved(int type, Hdf5Bytes content, boolean shared) {
        if (!shared) {
            return content;
        }
        int version = content.u8();
        if (content.u8() == 1 && version == 3) {
            throw place.refuse("it keeps its headers in an HDF5 table of shared messages, which is not supported. "
                    + "Copy the datasets into a new file with h5py.");
        }
        long owner = content.skip(version == 1 ? 6 + file.lengthBytes() : 0).address();
        return new Hdf5Node(file, place, owner)
                .messages.stream()
                        .filter(message -> message.type == type && (message.flags & IS_SHARED) == 0)
                        .map(Message::content)
                        .findFirst()
                        .orElseThrow(() -> new Fault("a named type is missing"));
    }

    /** The members of a group, each with its address. */
    Map<String, Long> members() {
        Map<String, Long> members = new LinkedHashMap<>();
        message(SYMBOL_TABLE).ifPresent(table -> readSymbols(table, members));
        all(LINK).forEach(link -> readLink(link, members));
        // The index is in the order of the names' hashes, which means nothing to a reader.
        Map<String, Long> indexed = new TreeMap<>();
        message(LINK_INFO)
                .ifPresent(info -> readIndexed(info, Long.BYTES, Integer.BYTES, 7, link -> readLink(link, indexed)));
        members.putAll(indexed);
        return members;
    }

    Hdf5Node at(long other) {
        return new Hdf5Node(file, place, other);
    }

    Optional<Hdf5Node> member(String name) {
        return Optional.ofNullable(members().get(name)).map(this::at);
    }

    private void readSymbols(Hdf5Bytes table, Map<String, Long> members) {
        long tree = table.address();
        Hdf5Bytes heap = file.read(table.address(), 8 + 2L * file.lengthBytes() + file.addressBytes())
                .expect("HEAP")
                .skip(4);
        long heapBytes = heap.length();
        Hdf5Bytes names = file.read(heap.skip(file.lengthBytes()).address(), heapBytes);
        int entryBytes = file.lengthBytes() + file.addressBytes() + 24;
        Hdf5Trees.version1(file, tree, file.lengthBytes(), (key, node) -> {
            int count = file.read(node, 8).expect("SNOD").skip(2).u16();
            Hdf5Bytes entries = file.read(node + 8, (long) count * entryBytes);
            for (int k = 0; k < count; k++) {
                Hdf5Bytes entry = entries.take(entryBytes);
                String name = names.copy().skip(entry.length()).text();
                long target = entry.address();
                add(members, name, entry.u32() == SOFT_LINK_ENTRY ? Hdf5File.NOWHERE : target);
            }
        });
    }

    private void readLink(Hdf5Bytes link, Map<String, Long> members) {
        int flags = link.skip(1).u8();
        boolean hard = (flags & 8) == 0 || link.u8() == 0;
        // Its place in the order of creation, and its character set.
        link.skip(((flags & 4) == 0 ? 0 : 8) + ((flags & 0x10) == 0 ? 0 : 1));
        String name = link.take(link.unsigned(1 << (flags & 3))).text();
        add(members, name, hard ? link.address() : Hdf5File.NOWHERE);
    }

    private void add(Map<String, Long> members, String name, long target) {
        Catalogue.requireRoom(place, members.size());
        Catalogue.requireShort(place, name);
        members.put(name, target);
    }

    /** Passes on the messages that lie in a heap, whose ids stand at this place in the records of an index. */
    private void readIndexed(Hdf5Bytes info, int orderBytes, int idStart, int idBytes, Consumer<Hdf5Bytes> visitor) {
        boolean ordered = (info.skip(1).u8() & 1) != 0;
        long heapAddress = info.skip(ordered ? orderBytes : 0).address();
        if (heapAddress != Hdf5File.NOWHERE) {
            Hdf5Heap heap = new Hdf5Heap(file, heapAddress);
            Hdf5Trees.version2(
                    file,
                    info.address(),
                    record -> visitor.accept(heap.object(record.skip(idStart).take(idBytes))));
        }
    }

    Hdf5Attributes attributes() {
        Hdf5Attributes attributes = new Hdf5Attributes(this, place);
        all(ATTRIBUTE).forEach(attributes::add);
        message(ATTRIBUTE_INFO).ifPresent(info -> readIndexed(info, Short.BYTES, 0, 8, attributes::add));
        return attributes;
    }
}
