using Characterize.Engine.Files;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;
using Sdcb.SimdCodecs.Jpeg;

namespace Characterize.Cli.Tests;

/// <summary>One shot as linear RGB, a pixel for each square of the mosaic, in every format.</summary>
internal static class LinearPictures
{
    public static void Write(Scratch scratch, string light)
    {
        ushort[] mosaic = Samples.Mosaic(Scenes.Small, light);
        int width = Scenes.Small.Width / 2;
        int height = Scenes.Small.Height / 2;

        byte Sample(int index)
        {
            (int pixel, int plane) = Math.DivRem(index, 3);
            (int y, int x) = Math.DivRem(pixel, width);
            int stored = mosaic[(2 * y + plane / 2) * Scenes.Small.Width + 2 * x + (plane + 1) / 2];
            return (byte)Math.Clamp(255.0 * (stored - Simulator.Black) / (Simulator.White - Simulator.Black), 0, 255);
        }

        byte[] rgb = [.. Enumerable.Range(0, 3 * width * height).Select(Sample)];
        byte[] jpeg = JpegEncoder.Encode(rgb, width, height, 3, new JpegEncodeOptions { Quality = 98 });
        byte[] header = new TiffWriter()
            .Set(Tag.Photometric, TagType.Short, Photometric.Rgb)
            .ImageHeader(width, height, samples: 3, bits: 8, rowsPerStrip: height);

        scratch.Write($"{light}.tif", [.. header, .. rgb]);
        scratch.Write($"{light}.png", PngWriter.Encode(width, height, rgb));
        scratch.Write($"{light}.jpg", jpeg);
    }
}
