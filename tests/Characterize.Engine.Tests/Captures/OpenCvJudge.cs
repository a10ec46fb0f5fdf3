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

    public static Difference Compare(string name, byte[] bytes)
    {
        using Capture capture = Open(name, bytes);
        ImreadModes planes = capture.Planes == 1 ? ImreadModes.Grayscale : ImreadModes.Color;
        using Mat theirs = Cv2.ImDecode(bytes, planes | ImreadModes.AnyDepth | ImreadModes.IgnoreOrientation);
        Assert.Equal((theirs.Width, theirs.Height), (capture.Width, capture.Height));
        Assert.Equal(8 * (int)theirs.ElemSize1(), capture.Image.Rows.Format.Bits);
        if (capture.Planes == 3)
            Cv2.CvtColor(theirs, theirs, ColorConversionCodes.BGR2RGB);

        using Mat difference = Mat.FromPixelData(
            capture.Height,
            capture.Width,
            MatType.CV_32FC(capture.Planes),
            StoredSamples.Of(capture)
        );
        Cv2.Subtract(difference, theirs, difference, dtype: (int)MatType.CV_32F);

        Scalar mean = Cv2.Mean(difference);
        return new Difference(
            Largest: Cv2.Norm(difference, NormTypes.INF),
            Rms: Cv2.Norm(difference) / Math.Sqrt(difference.Total() * capture.Planes),
            Bias: Enumerable.Range(0, capture.Planes).Max(plane => Math.Abs(mean[plane]))
        );
    }

    /// <summary>In stored steps. The bias is that of the plane whose mean differs most.</summary>
    internal sealed record Difference(double Largest, double Rms, double Bias);
}
