using System.Runtime.InteropServices;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;
using OpenCvSharp;

namespace Characterize.Engine.Captures;

/// <summary>PNG, JPEG and lossy TIFF through OpenCV, which is only loaded here. It accepts files that are cut short, so they are checked first.</summary>
internal static class OpenCvReader
{
    static OpenCvReader()
    {
        // OpenCV exports a libjpeg of its own. The system's, if it came in as OpenCV's dependency, would call into that one and crash LibRaw.
        _ = NativeLibrary.TryLoad("libjpeg.so.62", out _) || NativeLibrary.TryLoad("libjpeg.so.8", out _);
        NativeLibrary.SetDllImportResolver(typeof(Mat).Assembly, (name, _, _) =>
            NativeLibrary.TryLoad(Path.Combine(AppContext.BaseDirectory, $"lib{name}.so"), out nint library)
                ? library
                : 0
        );
    }

    public static StoredImage ReadPng(InputFile file)
    {
        byte[] bytes = file.Read(0, file.Length);
        var chunks = new ByteReader(file.Path, "the PNG", bytes, bigEndian: true)
        {
            Position = PngWriter.Signature.Length,
        };
        CaptureInfo? info = null;
        while (true)
        {
            long length = chunks.U32();
            ReadOnlySpan<byte> type = chunks.Take(4).Span;
            ByteReader chunk = chunks.Part(length + 4);
            if (type.SequenceEqual("IHDR"u8))
                CheckSize(file, chunk.U32(), chunk.U32(), pixelsPerByte: 1040);
            else if (type.SequenceEqual("eXIf"u8))
                info = Exif(file, chunk.Take(length));
            else if (type.SequenceEqual("IEND"u8))
                return Decode(file, bytes, "PNG", info);
        }
    }

    public static StoredImage ReadJpeg(InputFile file)
    {
        const int StartOfScan = 0xDA,
            Application1 = 0xE1;
        byte[] bytes = file.Read(0, file.Length);
        var segments = new ByteReader(file.Path, "the JPEG", bytes, bigEndian: true) { Position = 2 };
        CaptureInfo? info = null;
        for (int marker = 0; marker != StartOfScan; )
        {
            while ((marker = segments.U8()) is 0xFF or 0)
                continue;
            ByteReader segment = segments.Part(segments.U16() - 2);
            if (marker is >= 0xC0 and <= 0xC3 && (segment.U8(), segment.U16(), segment.U16()) is var (_, height, width))
                CheckSize(file, width, height, pixelsPerByte: 512);
            else if (
                marker == Application1
                && segment.Remaining > 14
                && segment.Take(6).Span.SequenceEqual("Exif\0\0"u8)
            )
                info = Exif(file, segment.Take(segment.Remaining));
        }
        return bytes.AsSpan(segments.Position).IndexOf([(byte)0xFF, (byte)0xD9]) >= 0
            ? Decode(file, bytes, "JPEG", info)
            : throw segments.Error("is cut short");
    }

    public static StoredImage ReadTiff(TiffDirectory image)
    {
        CheckSize(image.File, image.Integer(Tag.ImageWidth), image.Integer(Tag.ImageLength), pixelsPerByte: 512);
        if (
            image.Integer(Tag.PlanarConfiguration, 1) != 1
            || image.Integer(Tag.BitsPerSample, 1) != 8
            || image.Integer(Tag.Photometric, 2) is not (1 or 2 or 3 or 6)
        )
            throw image.File.Error(
                $"a TIFF with compression {image.Integer(Tag.Compression, 1)} and photometric interpretation {image.Integer(Tag.Photometric, 2)} cannot be read; save it as RGB, uncompressed or with deflate or LZW"
            );
        return Decode(image.File, image.File.Read(0, image.File.Length), "TIFF", CaptureInfo.From(image));
    }

    private static void CheckSize(InputFile file, long width, long height, int pixelsPerByte)
    {
        Limits.CheckImageSize(file.Path, width, height);
        if (width * height > file.Length * pixelsPerByte)
            throw file.Error($"the header claims {width}×{height} pixels, more than the file holds");
    }

    private static CaptureInfo? Exif(InputFile file, ReadOnlyMemory<byte> tiff) =>
        CaptureInfo.IfWhole(() => CaptureInfo.From(TiffDirectory.First(new InputFile(file.Path, tiff))));

    private static StoredImage Decode(InputFile file, byte[] bytes, string kind, CaptureInfo? info)
    {
        try
        {
            Cv2.SetLogLevel(LogLevel.SILENT);
            using Mat image = Cv2.ImDecode(
                bytes,
                ImreadModes.AnyColor | ImreadModes.AnyDepth | ImreadModes.IgnoreOrientation
            );
            long size = image.Total() * image.ElemSize();
            if (size is 0 or > Limits.DecodedBytes)
                throw file.Error(
                    size == 0 ? $"the {kind} is damaged" : $"the {kind} decodes to more than the limit of 2 GB"
                );
            if (image.Channels() == 3)
                Cv2.CvtColor(image, image, ColorConversionCodes.BGR2RGB);
            byte[] pixels = GC.AllocateUninitializedArray<byte>((int)size);
            Marshal.Copy(image.Data, pixels, 0, pixels.Length);
            int bits = 8 * (int)image.ElemSize1();
            var rows = new StridedRows(
                new InputFile(file.Path, pixels),
                0,
                image.Width,
                image.Height,
                image.Channels(),
                new SampleFormat(bits)
            );
            return new StoredImage(kind, rows, new Levels([(1 << bits) - 1]))
            {
                Info = info ?? new(),
                StatesBlack = false,
            };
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
}
