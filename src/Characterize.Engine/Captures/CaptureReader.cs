using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>Opens any capture, by its content.</summary>
internal static class CaptureReader
{
    private static readonly string[] MakerExtensions =
        ".3fr .arw .cr2 .cr3 .crw .dcr .erf .fff .iiq .k25 .kdc .mef .mos .mrw .nef .nrw .orf .pef .raf .rw2 .rwl .sr2 .srf .srw .x3f .gpr".Split(
            ' '
        );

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
            return new Capture(file, Read(file, options), options);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static StoredImage Read(InputFile file, CaptureOptions options)
    {
        byte[] head = file.Head(16);
        bool tiff = TiffDirectory.MagicOf(file) is TiffDirectory.TiffMagic or TiffDirectory.BigTiffMagic,
            png = head.AsSpan().StartsWith(PngWriter.Signature);
        // Three bytes of a dump can look like a JPEG or a PGM by chance.
        if (
            options.RawSize is not null
            && !tiff
            && !png
            && file.Extension is not (".jpg" or ".jpeg" or ".pgm" or ".ppm")
            && !MakerExtensions.Contains(file.Extension)
        )
            return DumpReader.Read(file, options);
        StoredImage? image =
            tiff ? ReadTiff(TiffDirectory.First(file), isCanonRaw: head.AsSpan().IndexOf("CR"u8) == 8)
            : png ? OpenCvReader.ReadPng(file)
            : head is [0xFF, 0xD8, 0xFF, ..] ? OpenCvReader.ReadJpeg(file)
            : PnmReader.Recognizes(head) ? PnmReader.Read(file)
            : file.Extension is ".raw" or ".bin" && TiffDirectory.MagicOf(file) == 0 ? null
            : MakerRawReader.TryRead(file);
        if (image is null)
        {
            throw file.Error(
                MakerExtensions.Contains(file.Extension) || tiff
                    ? "the raw file is damaged or cut short, or newer than the system's LibRaw; if it is whole, convert it to DNG"
                    : "this is not a DNG, a maker's raw, a TIFF, PNG, PGM, PPM or JPEG. For a headerless dump give --raw-size, --raw-bits, --cfa and --black"
            );
        }
        // A mosaic of fewer bits in a 16-bit container, as dcraw -D writes.
        return !image.StatesBlack && options.RawBits is >= 8 and < 16 && image.Levels.White is [65535]
            ? image with
            {
                Levels = new([(1 << options.RawBits.Value) - 1]),
            }
            : image;
    }

    private static StoredImage? ReadTiff(TiffDirectory first, bool isCanonRaw)
    {
        if (first.Has(Tag.DngVersion))
            return DngReader.Read(first);
        // The first image of a maker's TIFF-based raw is a thumbnail, which must never pass for the data.
        if (
            isCanonRaw
            || MakerExtensions.Contains(first.File.Extension)
            || first.Integer(Tag.NewSubFileType, 0) % 2 == 1
            || !first.Has(Tag.Photometric)
            || first.WithSubDirectories().Exists(image => image.Integer(Tag.Photometric, 0) > 32000)
        )
        {
            return MakerRawReader.TryRead(first.File);
        }
        if (!BlockDecoder.CanDecode(first) || first.Integer(Tag.Photometric) is not (1 or 2))
            return OpenCvReader.ReadTiff(first);
        var rows = new TiffRows(first);
        var levels = new Levels([rows.Format.Kind == SampleKind.Float ? 1 : Math.Pow(2, rows.Format.Bits) - 1]);
        return new StoredImage("TIFF", rows, levels) { Info = CaptureInfo.From(first), StatesBlack = false };
    }
}
