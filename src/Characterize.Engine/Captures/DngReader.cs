using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>
/// Finds the raw image of a DNG and reads the tags that say what its values mean. <see cref="Capture"/> applies them.
/// The chapters and sections cited are those of Adobe's Digital Negative Specification 1.7.
/// </summary>
internal static class DngReader
{
    // Chapter 3, "Compression": the methods that are left to LibRaw. VC-5 is GoPro's own addition.
    private const int CinemaJpeg = (int)TiffCompression.Jpeg;
    private const int GoProVc5 = 9;
    private const int JpegXl = 52546;

    private const string LossyNote = "The DNG is compressed with lossy JPEG, which is poor for measurement.";

    /// <summary>Chapter 4, "CFALayout". Every other value is a staggered layout.</summary>
    private const int RectangularLayout = 1;

    /// <summary>Chapter 4, "ColorimetricReference". Every other value is output-referred.</summary>
    private const int SceneReferred = 0;

    // The newest specification that this reader follows.
    private const int MajorVersion = 1;
    private const int MinorVersion = 7;

    public static StoredImage Read(TiffDirectory first, RawDecoders? decoders = null)
    {
        CheckVersion(first);
        TiffDirectory raw = FindRawImage(first);
        if (BlockDecoder.CompressionOf(raw) == TiffCompression.LossyJpeg && !BlockDecoder.CanDecode(raw))
            throw raw.File.Error("this lossy DNG does not have the one or three planes of 8 bits that can be read");
        if (!BlockDecoder.CanDecode(raw) || IsLossyCinemaDng(raw))
            return ReadThroughLibRaw(first, raw, decoders ?? new RawDecoders());

        TiffRows rows = TiffRows.Open(raw);
        bool isMosaic = raw.Integer(Tag.Photometric) == Photometric.Mosaic;
        CheckPlanes(raw, rows.Planes, isMosaic);
        Region activeArea = ReadActiveArea(raw, rows);

        List<string> notes = [];
        if (BlockDecoder.CompressionOf(raw) == TiffCompression.LossyJpeg)
            notes.Add(LossyNote);
        if (first.Integer(Tag.ColorimetricReference, SceneReferred) != SceneReferred)
            notes.Add("The DNG says that its values are rendered for output, which makes them unfit for measurement.");

        Levels levels = ReadLevels(raw, rows, activeArea) with { LinearShare = ReadLinearShare(first) };
        ColorPattern? pattern = isMosaic ? ReadPattern(raw) : null;
        Opcode[] opcodes =
        [
            .. OpcodeList.Read(raw, OpcodeStage.Stored, rows.Width, rows.Height, notes),
            .. ReadOpcodesAfterScaling(raw, activeArea, notes),
        ];

        return new StoredImage(isMosaic ? "DNG" : "linear DNG", rows, levels)
        {
            Pattern = pattern,
            Visible = activeArea,
            Info = CaptureInfo.From(first),
            Opcodes = opcodes,
            Notes = notes,
            IsSimulated = Attempt.OrNull(() => first.Text(Tag.Make)) == StoredImage.SimulatedMake,
        };
    }

    /// <summary>Chapter 4, "DNGBackwardVersion": the oldest reader that will do, whatever DNGVersion says.</summary>
    private static void CheckVersion(TiffDirectory first)
    {
        double[]? needed = first.Numbers(Tag.DngBackwardVersion);
        if (needed is not [double major, double minor, ..])
            return;

        if (major > MajorVersion || minor > MinorVersion)
        {
            throw first.File.Error(
                $"it needs a reader of DNG {major}.{minor}; versions up to {MajorVersion}.{MinorVersion} can be read"
            );
        }
    }

    /// <summary>The first directory is often a thumbnail, with the raw image in a SubIFD (chapter 2).</summary>
    private static TiffDirectory FindRawImage(TiffDirectory first)
    {
        foreach (TiffDirectory image in first.WithSubDirectories())
        {
            bool isMain = image.Integer(Tag.NewSubFileType, TagValues.MainImage) == TagValues.MainImage;
            if (isMain && image.Integer(Tag.Photometric, 0) is Photometric.Mosaic or Photometric.LinearRaw)
                return image;
        }
        throw first.File.Error("this DNG holds no raw image");
    }

    private static void CheckPlanes(TiffDirectory raw, int planes, bool isMosaic)
    {
        int planesOfRgbCamera = isMosaic ? 1 : 3;
        if (planes != planesOfRgbCamera)
        {
            throw raw.File.Error(
                $"this DNG has {planes} colour plane(s); only red, green and blue cameras can be characterized"
            );
        }
    }

    /// <summary>Chapter 4, "ActiveArea". The filter and black patterns count from its top left corner.</summary>
    private static Region ReadActiveArea(TiffDirectory raw, SampleRows rows)
    {
        double[] edges = raw.Numbers(Tag.ActiveArea, 4) ?? [0, 0, rows.Height, rows.Width];
        double top = edges[0];
        double left = edges[1];
        double bottom = edges[2];
        double right = edges[3];

        var area = new Region((int)left, (int)top, (int)(right - left), (int)(bottom - top));
        if (!area.IsWithin(rows.Width, rows.Height))
            throw raw.File.Error("its ActiveArea lies outside the image");
        return area;
    }

    /// <summary>Chapter 4, from "LinearizationTable" to "WhiteLevel", with the defaults given there.</summary>
    private static Levels ReadLevels(TiffDirectory raw, SampleRows rows, Region activeArea)
    {
        (int blackRows, int blackColumns) = ReadRepeat(raw, Tag.BlackLevelRepeatDim, defaultSide: 1);
        double[] black = raw.Numbers(Tag.BlackLevel) ?? [0];
        double[] white = raw.Numbers(Tag.WhiteLevel) ?? [DefaultWhite(raw, rows)];
        double[]? table = raw.Numbers(Tag.LinearizationTable);

        // Only where the levels differ does it matter that the pattern has the right number of them.
        bool blackIsUniform = black.All(level => level == black[0]);
        int blackCount = blackRows * blackColumns * rows.Planes;

        return new Levels(white)
        {
            Table = table,
            Black = blackIsUniform ? [black[0]] : raw.Numbers(Tag.BlackLevel, blackCount)!,
            BlackRows = blackRows,
            BlackColumns = blackColumns,
            BlackByColumn = raw.Numbers(Tag.BlackLevelDeltaH, activeArea.Width),
            BlackByRow = raw.Numbers(Tag.BlackLevelDeltaV, activeArea.Height),
        };
    }

    private static double ReadLinearShare(TiffDirectory first) =>
        first.Numbers(Tag.LinearResponseLimit) is [double share] ? share : 1;

    private static double DefaultWhite(TiffDirectory raw, SampleRows rows) =>
        rows.Format.Kind == SampleKind.Float ? 1 : Levels.FullScale(raw.Integer(Tag.BitsPerSample));

    /// <summary>TIFF/EP's CFARepeatPatternDim and CFAPattern; chapter 4, "CFAPlaneColor" and "CFALayout".</summary>
    private static ColorPattern ReadPattern(TiffDirectory raw)
    {
        if (raw.Integer(Tag.CfaLayout, RectangularLayout) != RectangularLayout)
            throw raw.File.Error(
                "its colour filter array is staggered, which cannot be read; convert it to a linear DNG"
            );

        (int rows, int columns) = ReadRepeat(raw, Tag.CfaRepeatPatternDim, defaultSide: 2);
        double[]? colors = raw.Numbers(Tag.CfaPattern, rows * columns);
        if (colors is null)
            throw raw.File.Error("its CfaPattern tag is missing");

        var pattern = new ColorPattern(rows, columns, Array.ConvertAll(colors, color => (byte)color));
        if (!pattern.IsRgb || !PlanesAreInRgbOrder(raw))
            throw raw.File.Error("its colour filters are not red, green and blue, in that order of planes");
        return pattern;
    }

    private static bool PlanesAreInRgbOrder(TiffDirectory raw) =>
        raw.Numbers(Tag.CfaPlaneColor) is null or [ColorPattern.Red, ColorPattern.Green, ColorPattern.Blue];

    private static (int Rows, int Columns) ReadRepeat(TiffDirectory raw, Tag tag, int defaultSide)
    {
        double[] sides = raw.Numbers(tag, 2) ?? [defaultSide, defaultSide];
        if (sides.Any(side => side is < 1 or > ColorPattern.LargestRepeat))
            throw raw.File.Error($"its {tag} tag is damaged");

        return ((int)sides[0], (int)sides[1]);
    }

    /// <summary>Lists 2 and 3, for which the image is the active area alone.</summary>
    private static Opcode[] ReadOpcodesAfterScaling(TiffDirectory raw, Region activeArea, List<string> notes) =>
        [
            .. OpcodeList.Read(raw, OpcodeStage.Linear, activeArea.Width, activeArea.Height, notes),
            .. OpcodeList.Read(raw, OpcodeStage.Demosaiced, activeArea.Width, activeArea.Height, notes),
        ];

    /// <summary>Blackmagic's cameras store lossy JPEG under the code that stands for lossless.</summary>
    private static bool IsLossyCinemaDng(TiffDirectory raw)
    {
        // A judgement: room for every table that may come before the frame header.
        const int HeadBytes = 4096;

        if (BlockDecoder.CompressionOf(raw) != TiffCompression.Jpeg)
            return false;
        if ((raw.Numbers(Tag.TileOffsets) ?? raw.Numbers(Tag.StripOffsets)) is not [double start, ..])
            return false;

        long count = Math.Min(HeadBytes, raw.File.Length - (long)start);
        return start >= 0 && count > 0 && JpegHeader.IsLossy(raw.File.Read((long)start, count));
    }

    private static StoredImage ReadThroughLibRaw(TiffDirectory first, TiffDirectory raw, RawDecoders decoders)
    {
        int compression = raw.Integer(Tag.Compression);
        string method = NameOfCompression(compression);
        Limits.CheckImageSize(raw.File.Path, raw.Integer(Tag.ImageWidth), raw.Integer(Tag.ImageLength));

        List<string> notes = [];
        if (compression == CinemaJpeg)
            notes.Add(LossyNote);

        RawAnswer answer = decoders.AskLibRaw(raw.File);
        StoredImage? image = answer.Frame?.ToImage(raw.File.Path);
        if (image is null)
        {
            StoredImage converted = decoders.ConvertDng(raw.File, method, answer.Lack);
            return converted with { Notes = [.. converted.Notes, .. notes] };
        }

        // LibRaw applies the tone mapping of a DNG itself, but no shading.
        Opcode[] opcodes = ReadOpcodesAfterScaling(raw, image.Visible, notes);

        return image with
        {
            Kind = $"DNG with {method}, through LibRaw",
            Levels = image.Levels with { LinearShare = ReadLinearShare(first) },
            Info = CaptureInfo.From(first),
            Opcodes = Array.FindAll(opcodes, opcode => opcode.IsShading),
            Notes = notes,
        };
    }

    private static string NameOfCompression(int compression) =>
        compression switch
        {
            GoProVc5 => "GoPro VC-5",
            CinemaJpeg => "lossy JPEG",
            JpegXl => "JPEG XL",
            _ => $"method {compression}",
        };
}
