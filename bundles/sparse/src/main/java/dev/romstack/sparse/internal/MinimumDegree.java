package dev.romstack.sparse.internal;

import java.util.Arrays;

/**
 * Approximate minimum degree ordering, after Amestoy, Davis and Duff. An eliminated vertex becomes an element, which
 * stands for the clique of its neighbours; variables with equal neighbours merge into one of greater weight.
 */
final class MinimumDegree {
    private static final int NONE = -1;
    private static final int ABSORBED = 0;

    private final int size;
    private final int free;

    /** A variable's list holds its elements and then its variables; an element's holds variables. */
    private int[] lists;

    private int used;
    private final int[] start;
    private final int[] length;
    private final int[] elements;

    /** Zero once merged or eliminated; negative while a variable belongs to the newest element. */
    private final int[] weight;

    private final int[] degree;

    /** For an element, the stamp plus its weight outside the newest element. */
    private final int[] mark;

    private final int[] firstOfDegree;
    private final int[] next;
    private final int[] previous;
    private final int[] firstOfHash;

    /** Rings of the vertices that a variable stands for. */
    private final int[] members;

    private final int[] order;
    private int stamp = 2;
    private int heaviestElement;
    private int lowest;
    private int eliminated;

    private MinimumDegree(Graph graph, int free) {
        size = graph.size;
        this.free = free;
        used = graph.links();
        lists = Arrays.copyOf(graph.neighbours, room(used + used / 2L + 2L * size));
        start = Arrays.copyOf(graph.starts, size);
        length = new int[size];
        elements = new int[size];
        weight = Graph.filled(size, 1);
        degree = new int[size];
        mark = Graph.filled(size, 1);
        firstOfDegree = Graph.filled(size + 1, NONE);
        next = new int[size];
        previous = new int[size];
        firstOfHash = Graph.filled(Math.min(1 << 12, Integer.highestOneBit(size + 1)), NONE);
        members = new int[size];
        order = new int[free];
        for (int v = 0; v < size; v++) {
            members[v] = v;
            length[v] = graph.degree(v);
            enlist(v, length[v]);
        }
    }

    /** Orders the first {@code free} vertices. The others count towards the degrees, and are eliminated later. */
    static int[] order(Graph graph, int free, Progress progress) {
        MinimumDegree ordering = new MinimumDegree(graph, free);
        while (ordering.eliminated < free) {
            int before = ordering.eliminated;
            for (int step = 0; step < 256 && ordering.eliminated < free; step++) {
                ordering.eliminateNext();
            }
            progress.advance(ordering.eliminated - before);
        }
        return ordering.order;
    }

    private static int room(long wanted) {
        return (int) Math.min(wanted, Pattern.LONGEST_ARRAY);
    }

    private void eliminateNext() {
        while (firstOfDegree[lowest] == NONE) {
            lowest++;
        }
        int pivot = firstOfDegree[lowest];
        delist(pivot);
        emit(pivot);
        formElement(pivot);
        int from = start[pivot];
        int to = from + length[pivot];
        if (stamp > Integer.MAX_VALUE - 3L * size) {
            Arrays.setAll(mark, v -> Math.min(mark[v], 1));
            stamp = 2;
        }
        for (int k = from; k < to; k++) {
            measureElements(lists[k]);
        }
        int total = 0;
        for (int k = from; k < to; k++) {
            total += updateVariable(lists[k], pivot);
        }
        heaviestElement = Math.max(heaviestElement, degree[pivot]);
        stamp += heaviestElement + 1;
        for (int k = from; k < to; k++) {
            mergeTwins(lists[k]);
        }
        degree[pivot] = total;
        relist(pivot);
    }

    private void emit(int variable) {
        int member = variable;
        do {
            order[eliminated++] = member;
            member = members[member];
        } while (member != variable);
        weight[variable] = 0;
    }

    /** Unites the pivot's variables with those of its elements, which it absorbs. */
    private void formElement(int pivot) {
        int from = start[pivot];
        int count = elements[pivot];
        if (count > 0 && lists.length - used < size) {
            lists = Arrays.copyOf(lists, room(used + used / 2L + size));
        }
        int first = count == 0 ? from : used;
        int end = first;
        degree[pivot] = 0;
        for (int k = from; k < from + count; k++) {
            int element = lists[k];
            end = collect(start[element], start[element] + length[element], end, pivot);
            mark[element] = ABSORBED;
        }
        end = collect(from + count, from + length[pivot], end, pivot);
        start[pivot] = first;
        length[pivot] = end - first;
    }

    private int collect(int from, int to, int target, int pivot) {
        int end = target;
        for (int k = from; k < to; k++) {
            int v = lists[k];
            if (weight[v] > 0) {
                degree[pivot] += weight[v];
                weight[v] = -weight[v];
                lists[end++] = v;
                delist(v);
            }
        }
        return end;
    }

    private void measureElements(int v) {
        int inside = -weight[v];
        for (int k = start[v], end = k + elements[v]; k < end; k++) {
            int element = lists[k];
            int known = mark[element];
            if (known != ABSORBED) {
                mark[element] = (known >= stamp ? known : stamp + degree[element]) - inside;
            }
        }
    }

    /** Prunes a variable's list and bounds its degree outside the new element. Returns the weight that it keeps. */
    private int updateVariable(int v, int pivot) {
        int from = start[v];
        int end = from;
        long outside = 0;
        int hash = 0;
        for (int k = from; k < from + elements[v]; k++) {
            int element = lists[k];
            if (mark[element] > stamp) {
                outside += mark[element] - stamp;
                hash += element;
                lists[end++] = element;
            } else {
                mark[element] = ABSORBED;
            }
        }
        int firstVariable = end;
        for (int k = from + elements[v]; k < from + length[v]; k++) {
            int other = lists[k];
            if (weight[other] > 0) {
                outside += weight[other];
                hash += other;
                lists[end++] = other;
            }
        }
        if (outside == 0 && v < free) {
            emit(v);
            return 0;
        }
        degree[v] = (int) Math.min(degree[v], outside);
        // The list has lost the pivot or one of its elements, so there is room.
        lists[end] = lists[firstVariable];
        lists[firstVariable] = lists[from];
        lists[from] = pivot;
        elements[v] = firstVariable - from + 1;
        length[v] = end - from + 1;
        if (v < free) {
            // Off the degree lists, their links serve the hash buckets.
            int bucket = hash & (firstOfHash.length - 1);
            previous[v] = hash;
            next[v] = firstOfHash[bucket];
            firstOfHash[bucket] = v;
        }
        return -weight[v];
    }

    private void mergeTwins(int member) {
        if (weight[member] == 0 || member >= free) {
            return;
        }
        int bucket = previous[member] & (firstOfHash.length - 1);
        for (int v = firstOfHash[bucket]; v != NONE; v = next[v]) {
            boolean marked = false;
            for (int last = v, other = next[v]; other != NONE; other = next[other]) {
                boolean alike =
                        previous[other] == previous[v] && length[other] == length[v] && elements[other] == elements[v];
                if (alike && !marked) {
                    markList(v);
                    marked = true;
                }
                if (alike && isAllMarked(other)) {
                    weight[v] += weight[other];
                    weight[other] = 0;
                    int ring = members[v];
                    members[v] = members[other];
                    members[other] = ring;
                    next[last] = next[other];
                } else {
                    last = other;
                }
            }
            stamp += marked ? 1 : 0;
        }
        firstOfHash[bucket] = NONE;
    }

    private void markList(int v) {
        for (int k = start[v] + 1; k < start[v] + length[v]; k++) {
            mark[lists[k]] = stamp;
        }
    }

    private boolean isAllMarked(int v) {
        for (int k = start[v] + 1; k < start[v] + length[v]; k++) {
            if (mark[lists[k]] != stamp) {
                return false;
            }
        }
        return true;
    }

    private void relist(int pivot) {
        int from = start[pivot];
        int end = from;
        for (int k = from; k < from + length[pivot]; k++) {
            int v = lists[k];
            if (weight[v] != 0) {
                weight[v] = -weight[v];
                enlist(v, Math.min(degree[v] + degree[pivot], size - eliminated) - weight[v]);
                lists[end++] = v;
            }
        }
        length[pivot] = end - from;
        used = Math.max(used, end);
    }

    private void enlist(int v, int newDegree) {
        degree[v] = newDegree;
        if (v < free) {
            int first = firstOfDegree[newDegree];
            next[v] = first;
            previous[v] = NONE;
            if (first != NONE) {
                previous[first] = v;
            }
            firstOfDegree[newDegree] = v;
            lowest = Math.min(lowest, newDegree);
        }
    }

    private void delist(int v) {
        if (v >= free) {
            return;
        }
        if (next[v] != NONE) {
            previous[next[v]] = previous[v];
        }
        if (previous[v] == NONE) {
            firstOfDegree[degree[v]] = next[v];
        } else {
            next[previous[v]] = next[v];
        }
    }
}
