using System.Runtime.InteropServices;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>Reads PGM and PPM, binary or plain.</summary>
internal static class PnmReader
{
    public static bool Recognizes(ReadOnlySpan<byte> head) =>
        head is [(byte)'P', (byte)'2' or (byte)'3' or (byte)'5' or (byte)'6', 9 or 10 or 13 or 32 or (byte)'#', ..];

    public static StoredImage Read(InputFile file)
    {
        byte kind = file.Head(2)[1];
        bool plain = kind < '5';
        if (plain && file.Length > Limits.TextBytes)
            throw file.Error($"a plain-text image is limited to {Limits.TextBytes >> 20} MB");
        byte[] text = file.Head(plain ? Limits.TextBytes : 1 << 16);
        int position = 2,
            planes = kind is (byte)'3' or (byte)'6' ? 3 : 1;
        int width = Next(),
            height = Next(),
            white = Next();
        Limits.CheckImageSize(file.Path, width, height);
        if (white is < 1 or > 65535)
            throw file.Error($"its largest value is said to be {white}, and must be from 1 to 65535");
        SampleRows rows = plain
            ? new StridedRows(new InputFile(file.Path, PlainSamples()), 0, width, height, planes, new SampleFormat(16))
            : new StridedRows(
                file,
                position + 1,
                width,
                height,
                planes,
                new SampleFormat(white > 255 ? 16 : 8, BigEndian: true)
            );
        return new StoredImage(planes == 3 ? "PPM" : "PGM", rows, new Levels([white])) { StatesBlack = false };

        byte[] PlainSamples()
        {
            file.Require(position, 2L * width * height * planes, $"an image of {width}×{height} pixels");
            var bytes = new byte[2 * width * height * planes];
            foreach (ref ushort sample in MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan()))
                sample = (ushort)Math.Min(Next(), white);
            return bytes;
        }

        int Next()
        {
            for (
                bool comment = false;
                position < text.Length && (comment || text[position] is <= 32 or (byte)'#');
                position++
            )
                comment = text[position] == '#' || (comment && text[position] is not (10 or 13));
            int start = position;
            while (position < text.Length && char.IsAsciiDigit((char)text[position]))
                position++;
            return int.TryParse(text.AsSpan(start, position - start), out int value)
                ? value
                : throw file.Error($"the file is cut short or damaged: a number is missing at byte {start}");
        }
    }
}
