using System.Reflection;
using System.Runtime.InteropServices;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;
using OpenCvSharp;

namespace Characterize.Engine.Captures;

/// <summary>
/// The unusual TIFFs that our own reader does not take, through OpenCV, which is only loaded here and may be absent.
/// It makes room for whatever size a header claims, so that is checked first.
/// </summary>
internal static class OpenCvReader
{
    private const string Remedy = "save it as a PNG, or as an RGB TIFF, uncompressed or with deflate or LZW";

    static OpenCvReader()
    {
        LoadSystemLibjpeg();
        NativeLibrary.SetDllImportResolver(typeof(Mat).Assembly, LoadFromProgramFolder);
    }

    public static StoredImage ReadTiff(TiffDirectory image)
    {
        InputFile file = image.File;
        int width = image.Integer(Tag.ImageWidth);
        int height = image.Integer(Tag.ImageLength);
        DecodedPicture.CheckSize(file, width, height, pixelBytes: 3, LossyJpegBlocks.LargestRatio);

        int compression = image.Integer(Tag.Compression, 1);
        int photometric = image.Integer(Tag.Photometric, Photometric.Rgb);
        string kind = $"a TIFF with compression {compression} and photometric interpretation {photometric}";

        // OpenCV misreads planar 16-bit TIFF, so it is trusted with the plainest layouts only.
        bool isPlain =
            image.Integer(Tag.PlanarConfiguration, TagValues.Chunky) == TagValues.Chunky
            && image.Integer(Tag.BitsPerSample, 1) == 8
            && photometric is Photometric.BlackIsZero or Photometric.Rgb or Photometric.Palette or Photometric.YCbCr;
        if (!isPlain)
            throw file.Error($"{kind} cannot be read; {Remedy}");

        try
        {
            return Decode(file).ToImage(file, "TIFF", new SpaceTags { Directory = image }, colorTag: null);
        }
        catch (Exception error)
            when (MemoryShortage.Caused(error) || error is OpenCVException { Status: ErrorCode.StsNoMem })
        {
            throw MemoryShortage.Error();
        }
        catch (Exception error)
            when (error is DllNotFoundException or TypeInitializationException or OpenCvSharpException)
        {
            throw file.Error($"{kind} needs OpenCV, {WhyNotLoaded()}; {Remedy}");
        }
        catch (OpenCVException)
        {
            throw file.Error("the TIFF is damaged");
        }
    }

    private static string WhyNotLoaded()
    {
        // A build for one system has the library beside it, and a portable build in a folder for each system.
        string[] folders = [".", "runtimes/linux-x64/native"];
        bool isPresent = folders.Any(folder =>
            File.Exists(Path.Combine(AppContext.BaseDirectory, folder, "libOpenCvSharpExtern.so"))
        );

        return OperatingSystem.IsLinux() && isPresent
            ? "which cannot load without GTK 3 (on Debian or Ubuntu, install libgtk-3-0 and libatomic1)"
            : "which this build lacks";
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

    private static DecodedPicture Decode(InputFile file)
    {
        const ImreadModes AsStored = ImreadModes.AnyColor | ImreadModes.AnyDepth | ImreadModes.IgnoreOrientation;
        Cv2.SetLogLevel(LogLevel.SILENT);
        using Mat image = Cv2.ImDecode(file.Read(0, file.Length), AsStored);

        long size = image.Total() * image.ElemSize();
        // OpenCV gives no picture, and no reason, where its decoder's own buffers fail too.
        if (size == 0 && MemoryShortage.IsLikely)
            throw MemoryShortage.Error();
        if (size == 0)
            throw file.Error($"the TIFF is damaged, or its compression is unknown; if it is whole, {Remedy}");

        if (image.Channels() == 3)
            Cv2.CvtColor(image, image, ColorConversionCodes.BGR2RGB);

        byte[] samples = GC.AllocateUninitializedArray<byte>((int)size);
        Marshal.Copy(image.Data, samples, 0, samples.Length);

        var format = new SampleFormat(8 * (int)image.ElemSize1());
        return new DecodedPicture(samples, image.Width, image.Height, image.Channels(), format);
    }
}
