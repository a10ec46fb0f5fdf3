namespace Characterize.Cli.Tests.Judges;

public sealed class CubeTests : RenderingTest
{
    private const string Cube = "out/A/profile.cube";

    [Fact]
    public void OpenColorIoRendersTheCubeAsDevelopRendersTheDcp()
    {
        ProfilePoorCamera("--luts");
        Matrix3 rec709ToPcs = RgbSpace.Srgb.PcsToRgb.Inverse();

        foreach (int stops in (int[])[0, -4, 2])
        {
            Balanced("A", "--exposure", Invariant($"{stops}"));
            Scratch.Run("ocioconvert", "--lut", Cube, "balanced.tif", "theirs.tif");

            // ΔE00 means nothing above white, so a brighter picture is scaled back.
            double gain = Math.Pow(2, Math.Max(stops, 0));
            Lab[] theirs = [.. Patches("theirs.tif").Select(rgb => LabOf(rec709ToPcs * rgb / gain))];
            Lab[] ours = Developed("A", more: ["--exposure", Invariant($"{Math.Min(stops, 0)}")]);
            AssertAgree(ours, theirs, Invariant($"{stops} stops"));
        }
    }

    [Fact]
    public void GreysKeepTheirValuesAndANameStaysAComment()
    {
        Json("spectral @camera.csv -o ~out --no-report --luts --camera", "Ünit\nLUT_3D_SIZE 2\r0 0 0");

        foreach (double level in (double[])[0, 0.002, 1, 3.5])
        {
            string grey = Invariant($"{level}");
            Expect.Near(
                [level, level, level],
                NumbersIn(Scratch.Run("ociochecklut", Cube, grey, grey, grey))[^3..],
                1e-4
            );
        }
        AssertSays(File.ReadLines(Scratch[Cube]).First(), "# Ünit", "0 0 0");
    }
}
