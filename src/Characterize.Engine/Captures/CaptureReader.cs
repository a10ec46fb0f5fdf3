using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>Opens any capture, by its content. The extension only settles what the content leaves open.</summary>
internal static class CaptureReader
{
    /// <summary>Bytes at the start of a file that are enough to tell its format.</summary>
    private const int HeadBytes = 16;

    /// <summary>Where Canon's CR2 has the letters CR: just after the TIFF header.</summary>
    private const int CanonMarkOffset = 8;

    private static readonly string[] MakerExtensions = (
        ".3fr .arw .cr2 .cr3 .crw .dcr .erf .fff .iiq .k25 .kdc .mef .mos "
        + ".mrw .nef .nrw .orf .pef .raf .rw2 .rwl .sr2 .srf .srw .x3f .gpr"
    ).Split(' ');

    private static readonly string[] OtherExtensions =
        ".dng .tif .tiff .png .jpg .jpeg .pgm .ppm .pnm .raw .bin .raw10 .raw12".Split(' ');

    public static bool HasCaptureExtension(string path) =>
        MakerExtensions.Concat(OtherExtensions).Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static Capture Open(string path, CaptureOptions options) => Open(InputFile.Open(path), options);

    /// <summary>The capture owns the file from here on.</summary>
    public static Capture Open(InputFile file, CaptureOptions options)
    {
        try
        {
            StoredImage image = options.Decoded?.Recall(file, () => Read(file, options)) ?? Read(file, options);
            Capture capture = Capture.Of(file, image, options);
            CaptureRemarks.On(capture);
            return capture;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static StoredImage Read(InputFile file, CaptureOptions options)
    {
        byte[] head = file.Head(HeadBytes);
        if (options.RawSize is not null && MayBeDump(file, head))
            return DumpReader.Read(file, options);

        StoredImage? image = ReadByContent(file, head, options.Decoders);
        if (image is null)
        {
            throw file.Error(
                "this is not a DNG, a maker's raw, a TIFF, PNG, PGM, PPM or JPEG. "
                    + "For a headerless dump give --raw-size, --raw-bits, --cfa and --black"
            );
        }

        return WithStatedDepth(image, options.RawBits);
    }

    /// <summary>The first bytes of a dump can look like a JPEG's or a PGM's by chance, so those go by name.</summary>
    private static bool MayBeDump(InputFile file, byte[] head) =>
        !IsTiff(file)
        && !IsPng(head)
        && file.Extension is not (".jpg" or ".jpeg" or ".pgm" or ".ppm")
        && !HasMakerExtension(file);

    /// <summary>Null if no reader knows the file.</summary>
    private static StoredImage? ReadByContent(InputFile file, byte[] head, RawDecoders decoders)
    {
        if (IsTiff(file))
            return ReadTiff(TiffDirectory.First(file), head, decoders);
        if (IsPng(head))
            return PngReader.Read(file);
        if (IsJpeg(head))
            return JpegReader.Read(file);
        if (PnmReader.Recognizes(head))
            return PnmReader.Read(file);

        // LibRaw would guess a camera from a dump's length alone. Panasonic's .raw has a byte order mark.
        bool isHeaderless = file.Extension is ".raw" or ".bin" && TiffDirectory.MagicOf(file) == 0;
        if (isHeaderless)
            return null;

        bool seemsRaw = HasMakerExtension(file) || file.Extension is ".raw";
        return seemsRaw ? decoders.Read(file) : decoders.ReadIfRaw(file);
    }

    private static StoredImage ReadTiff(TiffDirectory first, byte[] head, RawDecoders decoders)
    {
        if (first.Has(Tag.DngVersion))
            return DngReader.Read(first, decoders);
        if (IsMakerRaw(first, head))
            return decoders.Read(first.File);

        bool isGreyOrRgb = first.Integer(Tag.Photometric) is Photometric.BlackIsZero or Photometric.Rgb;
        if (!BlockDecoder.CanDecode(first) || !(isGreyOrRgb || LossyJpegBlocks.AreYCbCr(first)))
            return OpenCvReader.ReadTiff(first);

        TiffRows rows = TiffRows.Open(first);
        double white = rows.Format.Kind == SampleKind.Float ? 1 : Levels.FullScale(rows.Format.Bits);
        return new StoredImage("TIFF", rows, new Levels([white]))
        {
            Info = CaptureInfo.From(first),
            ColorTag = ColorTags.InTiff(first),
            SpaceTags = new SpaceTags { Directory = first },
            StatesBlack = false,
        };
    }

    /// <summary>The first image of a maker's TIFF-based raw is a thumbnail, which must never pass for data.</summary>
    private static bool IsMakerRaw(TiffDirectory first, byte[] head)
    {
        bool isCanonRaw = head.AsSpan().IndexOf("CR"u8) == CanonMarkOffset;
        if (isCanonRaw || HasMakerExtension(first.File))
            return true;

        // TIFF 6.0, NewSubfileType: bit 0 marks a reduced copy of another image.
        bool isThumbnail = first.Integer(Tag.NewSubFileType, 0) % 2 == 1;
        if (isThumbnail || !first.Has(Tag.Photometric))
            return true;

        return first.WithSubDirectories().Exists(Photometric.IsRaw);
    }

    /// <summary>Lowers the white of a mosaic of fewer bits in a 16-bit container, such as dcraw -D writes.</summary>
    private static StoredImage WithStatedDepth(StoredImage image, int? statedBits)
    {
        bool isPlainContainer = !image.StatesBlack && image.Levels.White is [ushort.MaxValue];
        if (isPlainContainer)
            Remarks.Met(Encounter.UnstatedDepth);
        if (!isPlainContainer || statedBits is not (>= DumpPacking.FewestBits and < DumpPacking.WordBits))
            return image;

        return image with
        {
            Levels = new Levels([Levels.FullScale(statedBits.Value)]),
        };
    }

    private static bool HasMakerExtension(InputFile file) => MakerExtensions.Contains(file.Extension);

    private static bool IsTiff(InputFile file) =>
        TiffDirectory.MagicOf(file) is TiffDirectory.TiffMagic or TiffDirectory.BigTiffMagic;

    private static bool IsPng(ReadOnlySpan<byte> head) => head.StartsWith(PngWriter.Signature);

    /// <summary>The start-of-image marker, and the first byte of the next marker.</summary>
    private static bool IsJpeg(ReadOnlySpan<byte> head) => head is [0xFF, 0xD8, 0xFF, ..];
}
