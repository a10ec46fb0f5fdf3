using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using OpenCvSharp;

namespace Characterize.Engine.Tests.Captures;

/// <summary>Sets what we read beside what libpng, libjpeg-turbo or libtiff reads, through OpenCV.</summary>
internal static class OpenCvJudge
{
    private static readonly CaptureOptions GreyAsMosaic = new() { Pattern = ColorPattern.Parse("RGGB") };

    public static Capture Open(string name, byte[] bytes) =>
        CaptureReader.Open(new InputFile(name, bytes), GreyAsMosaic);

    public static string Refusal(string name, byte[] bytes)
    {
        string message = Assert.Throws<InputException>(() => Open(name, bytes)).Message;
        Assert.StartsWith(name, message, StringComparison.Ordinal);
        return message;
    }

    /// <summary>In stored steps.</summary>
    public static double LargestDifference(string name, byte[] bytes)
    {
        Needs.OpenCv();
        using Capture capture = Open(name, bytes);
        ImreadModes planes = capture.Planes == 1 ? ImreadModes.Grayscale : ImreadModes.Color;
        using Mat theirs = Cv2.ImDecode(bytes, planes | ImreadModes.AnyDepth | ImreadModes.IgnoreOrientation);
        Assert.Equal((theirs.Width, theirs.Height), (capture.Width, capture.Height));
        Assert.Equal(8 * (int)theirs.ElemSize1(), capture.Image.Rows.Format.Bits);
        if (capture.Planes == 3)
            Cv2.CvtColor(theirs, theirs, ColorConversionCodes.BGR2RGB);

        using Mat ours = Mat.FromPixelData(
            capture.Height,
            capture.Width,
            MatType.CV_32FC(capture.Planes),
            StoredSamples.Of(capture)
        );
        theirs.ConvertTo(theirs, ours.Type());
        return Cv2.Norm(ours, theirs, NormTypes.INF);
    }
}
