using System.Buffers.Binary;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>An ICC profile's 3D table. It stays in the file's bytes, so it needs no more memory than they do.</summary>
/// <param name="Nodes">Along each axis. The last axis changes fastest.</param>
/// <param name="EntryBytes">1 or 2.</param>
/// <param name="Entries">Three for each node.</param>
internal sealed record IccGrid(int[] Nodes, int EntryBytes, ReadOnlyMemory<byte> Entries)
{
    public static IccGrid Read(ByteReader tag, int[] nodes, int entryBytes)
    {
        if (nodes.Min() < 2 || entryBytes is not (1 or 2))
            throw tag.Error("has a damaged look-up table");

        return new IccGrid(nodes, entryBytes, tag.Take(3L * entryBytes * nodes[0] * nodes[1] * nodes[2]));
    }

    /// <summary>
    /// Tetrahedral, as in Little CMS: from the cell's first corner to its last, along the axes in the order of how far
    /// the colour lies along each.
    /// </summary>
    public Triple Interpolate(Triple rgb)
    {
        Span<double> fractions = stackalloc double[3];
        Span<int> strides = [Nodes[1] * Nodes[2], Nodes[2], 1];
        int node = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            double place = rgb[axis] * (Nodes[axis] - 1);
            int start = Math.Min((int)place, Nodes[axis] - 2);
            fractions[axis] = place - start;
            node += start * strides[axis];
        }
        fractions.Sort(strides);

        Triple corner = At(node);
        Triple sum = corner;
        for (int rank = 2; rank >= 0; rank--)
        {
            node += strides[rank];
            Triple next = At(node);
            sum += (next - corner) * fractions[rank];
            corner = next;
        }
        return sum;
    }

    private Triple At(int node) => new(Entry(3 * node), Entry(3 * node + 1), Entry(3 * node + 2));

    private double Entry(int index) =>
        EntryBytes == 1
            ? Entries.Span[index] / (double)byte.MaxValue
            : BinaryPrimitives.ReadUInt16BigEndian(Entries.Span[(2 * index)..]) / (double)ushort.MaxValue;
}
