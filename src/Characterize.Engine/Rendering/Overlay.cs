using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Rendering;

/// <summary>A picture of a capture with the very pixels that were sampled outlined.</summary>
internal static class Overlay
{
    private const int LongerSide = 900;

    /// <summary>Three by five dots for each digit, so that no font has to load.</summary>
    private static readonly int[] Digits =
    [
        0x7B6F,
        0x2C97,
        0x73E7,
        0x73CF,
        0x5BC9,
        0x79CF,
        0x79EF,
        0x7249,
        0x7BEF,
        0x7BCF,
    ];

    public static byte[] Png(Capture capture, ChartReadings readings, CancellationToken cancel = default)
    {
        Preview preview = Preview.Of(capture, Preview.FactorFor(capture, LongerSide), sparse: true, cancel);
        int zoom = Math.Max(1, LongerSide / Math.Max(preview.Width, preview.Height)),
            width = preview.Width * zoom,
            height = preview.Height * zoom;
        // The patches' mean is near grey, which balances and exposes the picture without a fit.
        Triple white = (Triple.Mean(readings.Patches.Select(patch => patch.Rgb.Vector)) / 0.24).Map(level =>
            Math.Max(level, 1e-9)
        );
        byte[] curve =
            [.. Enumerable.Range(0, 4096).Select(i => (byte)Math.Round(255 * RgbSpace.Srgb.Encode(i / 4095.0)))],
            pixels = new byte[3 * width * height];
        for (int k = 0; k < 3; k++)
        {
            float scale = (float)(4095 / white[k]);
            for (int y = 0; y < height; y++)
            {
                for (int x = 0, source = 3 * (y / zoom) * preview.Width + k; x < width; x++)
                    pixels[3 * (y * width + x) + k] = curve[
                        Math.Clamp((int)(preview.Rgb[source + 3 * (zoom == 1 ? x : x / zoom)] * scale), 0, 4095)
                    ];
            }
        }
        void Fill(int left, int top, int right, int bottom, ReadOnlySpan<byte> color)
        {
            for (int y = Math.Max(top, 0); y < Math.Min(bottom, height); y++)
            {
                for (int x = Math.Max(left, 0); x < Math.Min(right, width); x++)
                    color.CopyTo(pixels.AsSpan(3 * (y * width + x)));
            }
        }
        int Scaled(double position) => (int)Math.Round(position * zoom / preview.Factor);
        int spacing = Scaled((readings.Patches[1].Center!.Value - readings.Patches[0].Center!.Value).Length),
            dot = Math.Min(spacing / 22, 3);
        foreach (var (index, patch) in readings.Patches.Index())
        {
            Region block = patch.Block!.Value;
            int left = Scaled(block.X),
                top = Scaled(block.Y),
                right = Math.Max(left + 1, Scaled(block.X + block.Width)),
                bottom = Math.Max(top + 1, Scaled(block.Y + block.Height));
            byte[] ink = patch.IsClipped ? [255, 0, 0] : [255, 255, 255],
                shadow = [0, 0, 0];
            for (int ring = 1; ring <= (spacing > 40 ? 3 : 2); ring++)
            {
                byte[] color = ring == (spacing > 40 ? 3 : 2) ? shadow : ink;
                Fill(left - ring, top - ring, right + ring, top - ring + 1, color);
                Fill(left - ring, bottom + ring - 1, right + ring, bottom + ring, color);
                Fill(left - ring, top - ring, left - ring + 1, bottom + ring, color);
                Fill(right + ring - 1, top - ring, right + ring, bottom + ring, color);
            }
            // A stroke through it, for pages that are printed in black and white.
            for (int x = left; patch.IsClipped && x < right; x++)
                Fill(x, top + (x - left), x + 1, top + (x - left) + 2, shadow);
            string label = dot > 0 ? $"{index + 1}" : "";
            Fill(left - 3, top - 3 - 7 * dot, left - 3 + (4 * label.Length + 1) * dot, top - 3, shadow);
            for (int bit = 0; bit < 15 * label.Length; bit++)
            {
                int x = left - 3 + (1 + bit / 15 * 4 + bit % 3) * dot,
                    y = top - 3 + (bit % 15 / 3 - 6) * dot;
                if ((Digits[label[bit / 15] - '0'] >> (14 - bit % 15) & 1) == 1)
                    Fill(x, y, x + dot, y + dot, ink);
            }
        }
        return PngWriter.Encode(width, height, pixels);
    }
}
