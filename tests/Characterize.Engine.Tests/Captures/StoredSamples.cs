using Characterize.Engine.Captures;

namespace Characterize.Engine.Tests.Captures;

/// <summary>A capture's visible samples as the file holds them, before any level is applied.</summary>
internal static class StoredSamples
{
    public static float[] Of(Capture capture)
    {
        int rowLength = capture.Width * capture.Planes;
        var samples = new float[capture.Height * rowLength];
        for (int y = 0; y < capture.Height; y++)
            capture.Image.Rows.Read(
                y + capture.Image.Visible.Y,
                capture.Image.Visible.X,
                samples.AsSpan(y * rowLength, rowLength)
            );
        return samples;
    }
}
