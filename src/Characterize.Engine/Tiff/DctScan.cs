using System.Buffers;

namespace Characterize.Engine.Tiff;

/// <summary>
/// Checks that a scan of a lossy JPEG holds exactly the blocks of its frame. JPEG has no checksum, and decoders fill
/// in what is missing without a word, so this is all that can tell a damaged picture from a whole one.
/// </summary>
internal sealed class DctScan(DctFrame frame, DctScan.Member[] members, DctBand band)
{
    /// <summary>Bytes other than zero that may follow the blocks. A judgement: some webcams leave a few.</summary>
    private const int MostStrayBytes = 4;

    private const int RestartMarkers = JpegMarker.LastRestart - JpegMarker.FirstRestart + 1;
    private const byte Prefix = (byte)JpegMarker.Prefix;

    /// <summary>
    /// Reads a scan's header (ITU T.81, B.2.3), and enters what it delivers in the frame's components.
    /// </summary>
    public static DctScan Read(ByteReader segment, DctFrame frame, DctTables tables)
    {
        int count = segment.U8();
        ByteReader list = segment.Part(2 * count);
        int first = segment.U8();
        int last = segment.U8();
        (int previousBit, int lowestBit) = Math.DivRem(segment.U8(), 16);

        DctBand band = frame.IsProgressive ? new DctBand(first, last, previousBit, lowestBit) : DctBand.Sequential;
        if (count == 0 || (frame.IsProgressive && !band.IsProgressiveFor(count)))
            throw segment.Error("has a damaged scan header");

        var members = new Member[count];
        for (int i = 0; i < count; i++)
            members[i] = ReadMember(list, frame, tables, band);
        return new DctScan(frame, members, band);
    }

    /// <summary>Steps over the coded data, and leaves the stream at the marker that follows it.</summary>
    /// <param name="stream">Just after the scan's header.</param>
    /// <param name="restartUnits">Minimum coded units from one restart marker to the next; 0 for no markers.</param>
    public void Check(ByteReader stream, int restartUnits)
    {
        int units = members is [Member only] ? frame.BlocksOf(only.Component) : frame.InterleavedUnits;
        int step = restartUnits == 0 ? units : restartUnits;
        if (frame.IsProgressive && band.HasAc)
            members[0].Component.Nonzero ??= new ulong[units];

        for (int first = 0; first < units; first += step)
        {
            if (first > 0 && LossyJpeg.ReadMarker(stream) != RestartBefore(interval: first / step))
                throw stream.Error("is damaged or cut short: a part of its picture is missing");

            CheckInterval(stream, first, end: Math.Min(first + step, units));
        }
    }

    private static JpegMarker RestartBefore(int interval) =>
        JpegMarker.FirstRestart + (byte)((interval - 1) % RestartMarkers);

    private static Member ReadMember(ByteReader list, DctFrame frame, DctTables tables, DctBand band)
    {
        int name = list.U8();
        (int dcTable, int acTable) = Math.DivRem(list.U8(), 16);

        // Some writers give all components one name, so the first that still lacks this band is meant.
        DctComponent? component = Array.Find(frame.Components, one => one.Name == name && one.Awaits(band));
        if (component is null)
            throw list.Error("is damaged: a scan is missing, repeated or out of order");
        component.Receive(band);

        DctCodes? dc = tables.Dc(dcTable);
        DctCodes? ac = tables.Ac(acTable);
        bool lacksCodes = (band.HasDc && !band.IsRefinement && dc is null) || (band.HasAc && ac is null);
        if (lacksCodes || !tables.HasQuantization(component.QuantizationTable))
            throw list.Error("is damaged: it lacks a table that its picture needs");

        return new Member(component, dc, ac);
    }

    /// <summary>Takes the bytes up to the next marker. An FF of the data is followed by a zero.</summary>
    private static ReadOnlySpan<byte> TakeCoded(ByteReader stream)
    {
        int start = stream.Position;
        ReadOnlySpan<byte> rest = stream.Take(stream.Remaining).Span;

        for (int length = 0; ; length += 2)
        {
            int run = rest[length..].IndexOf(Prefix);
            length += run;
            if (run < 0 || length + 1 == rest.Length)
                throw stream.Error("is cut short");
            if (rest[length + 1] == 0)
                continue;

            stream.Position = start + length;
            return rest[..length];
        }
    }

    private void CheckInterval(ByteReader stream, int first, int end)
    {
        ReadOnlySpan<byte> coded = TakeCoded(stream);
        byte[] plain = ArrayPool<byte>.Shared.Rent(coded.Length + DctBits.Padding);
        int length = JpegBits.Unstuff(ref coded, plain).Length - JpegBits.Padding;
        plain.AsSpan(length, DctBits.Padding).Clear();

        var bits = new DctBits(plain.AsSpan(0, length + DctBits.Padding));
        bool isWhole = SkipUnits(ref bits, first, end) && bits.Rest.TrimEnd((byte)0).Length <= MostStrayBytes;
        ArrayPool<byte>.Shared.Return(plain);

        if (!isWhole)
            throw stream.Error("is damaged or cut short: its coded data does not match its size");
    }

    private bool SkipUnits(ref DctBits bits, int first, int end)
    {
        for (int unit = first; unit < end; unit++)
        {
            foreach (Member member in members)
            {
                int blocks = members.Length == 1 ? 1 : member.Component.Across * member.Component.Down;
                for (int block = 0; block < blocks; block++)
                {
                    if (!SkipBlock(ref bits, member, unit) || bits.HasRunOut)
                        return false;
                }
            }
        }
        return true;
    }

    private bool SkipBlock(ref DctBits bits, Member member, int unit)
    {
        if (!frame.IsProgressive)
            return bits.SkipDc(member.Dc!) && bits.SkipSequentialAc(member.Ac!);

        if (band.HasAc)
        {
            ref ulong nonzero = ref member.Component.Nonzero![unit];
            return band.IsRefinement
                ? bits.SkipAcRefinement(member.Ac!, band, ref nonzero)
                : bits.SkipFirstAc(member.Ac!, band, ref nonzero);
        }

        if (!band.IsRefinement)
            return bits.SkipDc(member.Dc!);

        bits.SkipDcRefinement();
        return true;
    }

    /// <summary>A component of the scan, with those of its tables that are defined.</summary>
    internal sealed record Member(DctComponent Component, DctCodes? Dc, DctCodes? Ac);
}
