using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>Reads the raw image of a DNG.</summary>
internal static class DngReader
{
    public const int Mosaic = 32803,
        LinearRaw = 34892;

    public static StoredImage Read(TiffDirectory first)
    {
        if (first.Numbers(Tag.DngBackwardVersion) is [var major, var minor, ..] && (major > 1 || minor > 7))
            throw first.File.Error($"it needs a reader of DNG {major}.{minor}; versions up to 1.7 can be read");
        TiffDirectory raw = first
            .WithSubDirectories()
            .Find(image =>
                image.Integer(Tag.NewSubFileType, 0) == 0 && image.Integer(Tag.Photometric, 0) is Mosaic or LinearRaw
            )
            ?? throw first.File.Error("this DNG holds no raw image");
        if (!BlockDecoder.CanDecode(raw))
            return ThroughLibRaw(first, raw);
        var rows = new TiffRows(raw);
        bool mosaic = raw.Integer(Tag.Photometric) == Mosaic;
        if (rows.Planes != (mosaic ? 1 : 3))
            throw raw.File.Error(
                $"this DNG has {rows.Planes} colour plane(s); only red, green and blue cameras can be characterized"
            );
        Region visible = VisibleArea(raw, rows);
        List<string> notes =
            first.Integer(Tag.ColorimetricReference, 0) == 0
                ? []
                : ["The DNG says that its values are rendered for output, which makes them unfit for measurement."];
        return new StoredImage(mosaic ? "DNG" : "linear DNG", rows, ReadLevels(raw, rows, visible))
        {
            Pattern = mosaic ? ReadPattern(raw) : null,
            Visible = visible,
            Info = CaptureInfo.From(first),
            Opcodes =
            [
                .. Opcode.ReadList(raw, 1, rows.Width, rows.Height, notes),
                .. Opcode.ReadList(raw, 2, visible.Width, visible.Height, notes),
                .. Opcode.ReadList(raw, 3, visible.Width, visible.Height, notes),
            ],
            Notes = notes,
        };
    }

    private static StoredImage ThroughLibRaw(TiffDirectory first, TiffDirectory raw)
    {
        const int LossyJpeg = 34892;
        int compression = raw.Integer(Tag.Compression);
        Files.Limits.CheckImageSize(raw.File.Path, raw.Integer(Tag.ImageWidth), raw.Integer(Tag.ImageLength));
        string method = compression switch
        {
            9 => "GoPro VC-5",
            LossyJpeg => "lossy JPEG",
            52546 => "JPEG XL",
            _ => $"method {compression}",
        };
        StoredImage image = MakerRawReader.TryRead(raw.File)
            ?? throw raw.File.Error(
                $"this DNG is compressed with {method}, which the system's LibRaw cannot decode; convert it to an uncompressed or lossless-JPEG DNG"
            );
        List<string> notes =
            compression == LossyJpeg ? ["The DNG is compressed with lossy JPEG, which is poor for measurement."] : [];
        // LibRaw applies the tone mapping of a lossy DNG itself, but no shading.
        Opcode[] shading =
        [
            .. Enumerable
                .Range(2, 2)
                .SelectMany(list => Opcode.ReadList(raw, list, image.Rows.Width, image.Rows.Height, notes))
                .Where(opcode => opcode.IsShading),
        ];
        return image with
        {
            Kind = $"DNG with {method}, through LibRaw",
            Info = CaptureInfo.From(first),
            Opcodes = shading,
            Notes = notes,
        };
    }

    private static Region VisibleArea(TiffDirectory raw, SampleRows rows)
    {
        double[] area = raw.Numbers(Tag.ActiveArea, 4) ?? [0, 0, rows.Height, rows.Width];
        var visible = new Region((int)area[1], (int)area[0], (int)(area[3] - area[1]), (int)(area[2] - area[0]));
        return visible.IsWithin(rows.Width, rows.Height)
            ? visible
            : throw raw.File.Error("its ActiveArea lies outside the image");
    }

    private static (int Rows, int Columns) Repeat(TiffDirectory raw, Tag tag, int usual) =>
        (raw.Numbers(tag, 2) ?? [usual, usual]) is [>= 1 and <= 16 and var rows, >= 1 and <= 16 and var columns]
            ? ((int)rows, (int)columns)
            : throw raw.File.Error($"its {tag} tag is damaged");

    private static ColorPattern ReadPattern(TiffDirectory raw)
    {
        if (raw.Integer(Tag.CfaLayout, 1) != 1)
            throw raw.File.Error(
                "its colour filter array is staggered, which cannot be read; convert it to a linear DNG"
            );
        var (rows, columns) = Repeat(raw, Tag.CfaRepeatPatternDim, 2);
        double[] colors = raw.Numbers(Tag.CfaPattern, rows * columns)
            ?? throw raw.File.Error("its CfaPattern tag is missing");
        return
            new ColorPattern(rows, columns, [.. colors.Select(color => (byte)color)]) is { IsRgb: true } pattern
            && raw.Numbers(Tag.CfaPlaneColor) is null or [0, 1, 2]
            ? pattern
            : throw raw.File.Error("its colour filters are not red, green and blue, in that order of planes");
    }

    private static Levels ReadLevels(TiffDirectory raw, SampleRows rows, Region visible)
    {
        var (blackRows, blackColumns) = Repeat(raw, Tag.BlackLevelRepeatDim, 1);
        double[] black = raw.Numbers(Tag.BlackLevel) ?? [0];
        return new Levels(
            raw.Numbers(Tag.WhiteLevel)
                ?? [rows.Format.Kind == SampleKind.Float ? 1 : Math.Pow(2, raw.Integer(Tag.BitsPerSample)) - 1]
        )
        {
            Table = raw.Numbers(Tag.LinearizationTable),
            Black = black.All(level => level == black[0])
                ? [black[0]]
                : raw.Numbers(Tag.BlackLevel, blackRows * blackColumns * rows.Planes)!,
            BlackRows = blackRows,
            BlackColumns = blackColumns,
            BlackByColumn = raw.Numbers(Tag.BlackLevelDeltaH, visible.Width),
            BlackByRow = raw.Numbers(Tag.BlackLevelDeltaV, visible.Height),
        };
    }
}
