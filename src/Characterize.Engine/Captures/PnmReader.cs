using System.Runtime.InteropServices;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>
/// Reads Netpbm's PGM and PPM: a P and a digit for the kind; the width, height and largest value as text; and then
/// the samples, as text too ("plain") or in binary.
/// </summary>
internal sealed class PnmReader
{
    // The digit after the P.
    private const byte PlainGrey = (byte)'2';
    private const byte PlainColor = (byte)'3';
    private const byte BinaryGrey = (byte)'5';
    private const byte BinaryColor = (byte)'6';

    private const int MagicBytes = 2;

    /// <summary>Bytes in which a binary file's header must end. A judgement: ample for its comments.</summary>
    private const int LongestHeader = 1 << 16;

    private readonly InputFile file;
    private readonly byte[] text;
    private int position = MagicBytes;

    private PnmReader(InputFile file, byte[] text)
    {
        this.file = file;
        this.text = text;
    }

    public static bool Recognizes(ReadOnlySpan<byte> head) =>
        head is [(byte)'P', PlainGrey or PlainColor or BinaryGrey or BinaryColor, byte separator, ..]
        && (char)separator is ' ' or '\t' or '\n' or '\r' or '#';

    public static StoredImage Read(InputFile file)
    {
        byte kind = file.Head(MagicBytes)[1];
        bool isPlain = kind is PlainGrey or PlainColor;
        bool isColor = kind is PlainColor or BinaryColor;
        if (isPlain && file.Length > Limits.TextBytes)
            throw file.Error($"a plain-text image is limited to {Limits.TextBytes >> 20} MB");

        var reader = new PnmReader(file, file.Head(isPlain ? Limits.TextBytes : LongestHeader));
        Header header = reader.ReadHeader(planes: isColor ? 3 : 1);
        StridedRows rows = isPlain ? reader.ReadPlainRows(header) : reader.LocateBinaryRows(header);

        return new StoredImage(isColor ? "PPM" : "PGM", rows, new Levels([header.White])) { StatesBlack = false };
    }

    private Header ReadHeader(int planes)
    {
        int width = ReadNumber();
        int height = ReadNumber();
        int white = ReadNumber();

        Limits.CheckImageSize(file.Path, width, height);
        if (white is < 1 or > ushort.MaxValue)
            throw file.Error($"its largest value is said to be {white}, and must be from 1 to {ushort.MaxValue}");

        return new Header(width, height, planes, white);
    }

    /// <summary>After one white space, each sample is a byte or, if need be, a big-endian word.</summary>
    private StridedRows LocateBinaryRows(Header header)
    {
        var format = new SampleFormat(header.White > byte.MaxValue ? 16 : 8, BigEndian: true);
        return new StridedRows(file, position + 1, header.Width, header.Height, header.Planes, format);
    }

    private StridedRows ReadPlainRows(Header header)
    {
        // Each sample takes at least a separator and a digit.
        long count = (long)header.Width * header.Height * header.Planes;
        file.Require(position, 2 * count, $"an image of {header.Width}×{header.Height} pixels");

        var bytes = new byte[sizeof(ushort) * count];
        foreach (ref ushort sample in MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan()))
            sample = (ushort)Math.Min(ReadNumber(), header.White);

        var words = new InputFile(file.Path, bytes);
        return new StridedRows(words, 0, header.Width, header.Height, header.Planes, new SampleFormat(16));
    }

    private int ReadNumber()
    {
        SkipSpaceAndComments();

        int start = position;
        while (position < text.Length && char.IsAsciiDigit((char)text[position]))
            position++;

        if (!int.TryParse(text.AsSpan(start, position - start), out int number))
            throw file.Error($"the file is cut short or damaged: a number is missing at byte {start}");
        return number;
    }

    /// <summary>A comment runs from a # to the end of its line.</summary>
    private void SkipSpaceAndComments()
    {
        bool inComment = false;
        for (; position < text.Length; position++)
        {
            char next = (char)text[position];
            if (next == '#')
                inComment = true;
            else if (next is '\n' or '\r')
                inComment = false;
            else if (next > ' ' && !inComment)
                return;
        }
    }

    private readonly record struct Header(int Width, int Height, int Planes, int White);
}
