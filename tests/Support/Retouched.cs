using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;

namespace Characterize.Support;

/// <summary>Simulated captures with faults that a <see cref="Scene"/> does not have.</summary>
internal static class Retouched
{
    private const double Range = Simulator.White - Simulator.Black;

    /// <summary>A site's new level, as a share of full scale.</summary>
    public delegate double Change(Point pixel, int channel, double level);

    public static byte[] Dng(Scene scene, Change change) => Dng(scene, Samples.Mosaic(scene), change);

    public static byte[] Dng(Scene scene, ushort[] mosaic, Change change)
    {
        ushort Changed(ushort counts, int site)
        {
            (int y, int x) = Math.DivRem(site, scene.Width);
            double level = change(new Point(x, y), scene.Pattern[y, x], (counts - Simulator.Black) / Range);
            return (ushort)Math.Clamp(Math.Round(Simulator.Black + level * Range), 0, Simulator.White);
        }

        return new DngBuilder(scene.Width, scene.Height, [.. mosaic.Select(Changed)])
        {
            More = tags =>
                tags.Set(Tag.BlackLevel, TagType.Short, Simulator.Black)
                    .Set(Tag.WhiteLevel, TagType.Short, Simulator.White),
        }.Build();
    }
}
