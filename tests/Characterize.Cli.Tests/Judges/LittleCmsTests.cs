using System.Text.Json.Nodes;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;

namespace Characterize.Cli.Tests.Judges;

public sealed class LittleCmsTests : CommandTest
{
    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void LittleCmsGivesTheForwardMatrixsXyz(int version)
    {
        JsonNode daylight = Json($"profile @shoot -o ~out --no-report --icc-version {version}")["calibrations"]![1]!;
        double[] xyz = NumbersIn(
            Scratch.Run(
                "sh",
                "-c",
                "printf '255 255 255\n51 102 25.5\n' | transicc -n -t1 -i out/D65/profile.icc -o '*XYZ'"
            )
        );
        Expect.Near(
            [96.42, 100, 82.49, .. (MatrixOf(daylight["forwardMatrix"]) * new Triple(20, 40, 10)).ToArray()],
            xyz,
            0.02
        );
        using var file = InputFile.Open(Scratch["out/D65/profile.icc"]);
        Assert.Equal(
            (new Triple(63190, 65536, 54061), version),
            (IccProfile.Read(file).RgbToPcs.RowSums * 65536, file.Head(9)[8])
        );
    }
}
