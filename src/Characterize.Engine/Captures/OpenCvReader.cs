using System.Reflection;
using System.Runtime.InteropServices;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;
using OpenCvSharp;

namespace Characterize.Engine.Captures;

/// <summary>
/// PNG, JPEG and lossy TIFF through OpenCV, which is only loaded here. It accepts files that are cut short, and makes
/// room for whatever size a header claims, so each file's structure is checked first.
/// </summary>
internal static class OpenCvReader
{
    /// <summary>The most pixels that a byte of PNG may claim: deflate packs at most 1032 bytes in one.</summary>
    private const int MostPixelsPerPngByte = 1040;

    /// <summary>The same for JPEG, and for the TIFFs read here: a block of 8×8 pixels takes at least a bit.</summary>
    private const int MostPixelsPerJpegByte = 512;

    /// <summary>The checksum that ends each chunk of a PNG.</summary>
    private const int PngCrcBytes = 4;

    // JPEG's markers (ITU-T T.81). The frames from SOF0 to SOF3 are the Huffman-coded, non-differential ones.
    private const byte MarkerPrefix = 0xFF;
    private const byte FirstStartOfFrame = 0xC0;
    private const byte LastStartOfFrame = 0xC3;
    private const byte EndOfImage = 0xD9;
    private const byte StartOfScan = 0xDA;
    private const byte Application1 = 0xE1;
    private const byte Application2 = 0xE2;

    /// <summary>The size of a JPEG's marker, and of a segment's length, which counts itself.</summary>
    private const int JpegFieldBytes = 2;

    private const int TiffHeaderBytes = 8;

    static OpenCvReader()
    {
        LoadSystemLibjpeg();
        NativeLibrary.SetDllImportResolver(typeof(Mat).Assembly, LoadFromProgramFolder);
    }

    private static ReadOnlySpan<byte> ExifSignature => "Exif\0\0"u8;

    public static StoredImage ReadPng(InputFile file)
    {
        byte[] bytes = file.Read(0, file.Length);
        var png = new ByteReader(file.Path, "the PNG", bytes, bigEndian: true)
        {
            Position = PngWriter.Signature.Length,
        };

        // A file that is cut short runs out before its IEND, and the reader refuses it.
        var tags = new SpaceTags();
        string? colorTag = null;
        while (true)
        {
            long length = png.U32();
            ReadOnlySpan<byte> type = png.Take(4).Span;
            ByteReader chunk = png.Part(length + PngCrcBytes);

            if (type.SequenceEqual("IHDR"u8))
                CheckPngHeader(file, chunk);
            else if (type.SequenceEqual("eXIf"u8))
                tags.Directory = ReadExif(file, chunk.Take(length));
            else if (type.SequenceEqual("IEND"u8))
                return Decode(file, bytes, "PNG", tags, colorTag);
            else
            {
                ReadOnlySpan<byte> data = chunk.Take(length).Span;
                colorTag ??= ColorTags.InPngChunk(type, data);
                tags.AddPngChunk(type, data);
            }
        }
    }

    public static StoredImage ReadJpeg(InputFile file)
    {
        byte[] bytes = file.Read(0, file.Length);
        var jpeg = new ByteReader(file.Path, "the JPEG", bytes, bigEndian: true) { Position = JpegFieldBytes };

        var tags = new SpaceTags();
        string? colorTag = null;
        int marker;
        do
        {
            marker = ReadMarker(jpeg);
            ByteReader segment = jpeg.Part(jpeg.U16() - JpegFieldBytes);

            if (marker is >= FirstStartOfFrame and <= LastStartOfFrame)
                CheckJpegFrame(file, segment);
            else if (marker == Application1 && FindExif(segment) is ReadOnlyMemory<byte> tiff)
                tags.Directory = ReadExif(file, tiff);
            else if (marker == Application2)
            {
                ReadOnlySpan<byte> data = segment.Take(segment.Remaining).Span;
                colorTag ??= ColorTags.InJpegSegment(data);
                tags.AddJpegSegment(data);
            }
        } while (marker != StartOfScan);

        ReadOnlySpan<byte> scans = bytes.AsSpan(jpeg.Position);
        if (scans.IndexOf([MarkerPrefix, EndOfImage]) < 0)
            throw jpeg.Error("is cut short");

        return Decode(file, bytes, "JPEG", tags, colorTag);
    }

    public static StoredImage ReadTiff(TiffDirectory image)
    {
        InputFile file = image.File;
        CheckSize(file, image.Integer(Tag.ImageWidth), image.Integer(Tag.ImageLength), MostPixelsPerJpegByte);

        // OpenCV misreads planar 16-bit TIFF, so it is trusted with the plainest layouts only.
        int photometric = image.Integer(Tag.Photometric, Photometric.Rgb);
        bool isPlain =
            image.Integer(Tag.PlanarConfiguration, TagValues.Chunky) == TagValues.Chunky
            && image.Integer(Tag.BitsPerSample, 1) == 8
            && photometric is Photometric.BlackIsZero or Photometric.Rgb or Photometric.Palette or Photometric.YCbCr;
        if (!isPlain)
        {
            throw file.Error(
                $"a TIFF with compression {image.Integer(Tag.Compression, 1)} "
                    + $"and photometric interpretation {photometric} cannot be read; "
                    + "save it as RGB, uncompressed or with deflate or LZW"
            );
        }

        return Decode(file, file.Read(0, file.Length), "TIFF", new SpaceTags { Directory = image }, colorTag: null);
    }

    /// <summary>
    /// OpenCV exports a libjpeg of its own. The system's, if it came in as OpenCV's dependency, would call into that
    /// one and crash LibRaw.
    /// </summary>
    private static void LoadSystemLibjpeg()
    {
        if (!NativeLibrary.TryLoad("libjpeg.so.62", out _))
            NativeLibrary.TryLoad("libjpeg.so.8", out _);
    }

    /// <summary>Zero leaves the search to the runtime.</summary>
    private static nint LoadFromProgramFolder(string name, Assembly assembly, DllImportSearchPath? searchPath)
    {
        string path = Path.Combine(AppContext.BaseDirectory, $"lib{name}.so");
        return NativeLibrary.TryLoad(path, out nint library) ? library : 0;
    }

    private static void CheckPngHeader(InputFile file, ByteReader header)
    {
        long width = header.U32();
        long height = header.U32();
        CheckSize(file, width, height, MostPixelsPerPngByte);
    }

    /// <summary>Passes over the marker's prefix and any padding.</summary>
    private static int ReadMarker(ByteReader jpeg)
    {
        int marker = jpeg.U8();
        while (marker is MarkerPrefix or 0)
            marker = jpeg.U8();
        return marker;
    }

    private static void CheckJpegFrame(InputFile file, ByteReader frame)
    {
        frame.Take(1); // The bits a sample.
        int height = frame.U16();
        int width = frame.U16();
        CheckSize(file, width, height, MostPixelsPerJpegByte);
    }

    /// <summary>The TIFF structure in an APP1 segment; null if the segment holds something else, such as XMP.</summary>
    private static ReadOnlyMemory<byte>? FindExif(ByteReader segment)
    {
        ReadOnlyMemory<byte> content = segment.Take(segment.Remaining);
        if (content.Length <= ExifSignature.Length + TiffHeaderBytes || !content.Span.StartsWith(ExifSignature))
            return null;

        return content[ExifSignature.Length..];
    }

    private static TiffDirectory? ReadExif(InputFile file, ReadOnlyMemory<byte> tiff) =>
        Attempt.OrNull(() => TiffDirectory.First(new InputFile(file.Path, tiff)));

    private static void CheckSize(InputFile file, long width, long height, int mostPixelsPerByte)
    {
        Limits.CheckImageSize(file.Path, width, height);
        if (width * height > file.Length * mostPixelsPerByte)
            throw file.Error($"the header claims {width}×{height} pixels, more than the file holds");
    }

    private static StoredImage Decode(InputFile file, byte[] bytes, string kind, SpaceTags space, string? colorTag)
    {
        TiffDirectory? tags = space.Directory;
        try
        {
            StridedRows rows = DecodeRows(file, bytes, kind);
            return new StoredImage(kind, rows, new Levels([Levels.FullScale(rows.Format.Bits)]))
            {
                Info = tags is null ? new CaptureInfo() : CaptureInfo.From(tags),
                ColorTag = colorTag ?? (tags is null ? null : ColorTags.InTiff(tags)),
                SpaceTags = space,
                StatesBlack = false,
            };
        }
        catch (Exception error)
            when (MemoryShortage.Caused(error) || error is OpenCVException { Status: ErrorCode.StsNoMem })
        {
            throw MemoryShortage.Error();
        }
        catch (Exception error)
            when (error is DllNotFoundException or TypeInitializationException or OpenCvSharpException)
        {
            throw file.Error($"reading a {kind} needs OpenCV, which cannot load: install the package libgtk-3-0");
        }
        catch (OpenCVException)
        {
            throw file.Error($"the {kind} is damaged");
        }
    }

    private static StridedRows DecodeRows(InputFile file, byte[] bytes, string kind)
    {
        const ImreadModes AsStored = ImreadModes.AnyColor | ImreadModes.AnyDepth | ImreadModes.IgnoreOrientation;
        Cv2.SetLogLevel(LogLevel.SILENT);
        using Mat image = Cv2.ImDecode(bytes, AsStored);

        long size = image.Total() * image.ElemSize();
        // OpenCV gives no picture, and no reason, where its decoder's own buffers fail too.
        if (size == 0 && MemoryShortage.IsLikely)
            throw MemoryShortage.Error();
        if (size == 0)
            throw file.Error($"the {kind} is damaged");
        if (size > Limits.DecodedBytes)
            throw file.Error($"the {kind} decodes to more than the limit of 2 GB");

        if (image.Channels() == 3)
            Cv2.CvtColor(image, image, ColorConversionCodes.BGR2RGB);

        byte[] pixels = GC.AllocateUninitializedArray<byte>((int)size);
        Marshal.Copy(image.Data, pixels, 0, pixels.Length);

        var format = new SampleFormat(8 * (int)image.ElemSize1());
        return new StridedRows(
            new InputFile(file.Path, pixels),
            0,
            image.Width,
            image.Height,
            image.Channels(),
            format
        );
    }
}
