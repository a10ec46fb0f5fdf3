using System.Text.Json.Nodes;
using Characterize.Engine.Profiles;

namespace Characterize.Cli.Tests.Commands;

public sealed class ToneCurveTests : ShootTest
{
    private const string Profile = "spectral @camera.csv --light D65 --matrix-only --no-report";

    [Theory]
    [InlineData("0 0\n0.2 0.4\n1 1\n")]
    [InlineData("My look\nInput;Output\n0;0\n0,2;0,4\n1;1\n")]
    [InlineData("name,in,,out\nblack,0,,0\nmid,0.2,,0.4\nwhite,1,,1\n")]
    [InlineData("# codes\nin,out\n0,0\n51,102\n255,255\n")]
    [InlineData("Output (%),Input (%)\n0,0\n40,20\n100,100\n")]
    public void ATablesCurveReachesTheDcp(string table)
    {
        Scratch.Write("curve.csv", table);
        Json($"{Profile} -o ~out --tone-curve ~curve.csv");

        Expect.Near([0, 0, 0.2, 0.4, 1, 1], CurveIn("out/profile.dcp"), 1e-6);
        Expect.Near([0, 0, 0.2, 0.4, 1, 1], ProfileReader.Read(Scratch["out/profile.json"]).ToneCurve!, 1e-6);
    }

    [Theory]
    [InlineData("straight", new double[] { 0, 0, 1, 1 })]
    [InlineData("adobe", new double[0])]
    [InlineData("~curve.csv", new[] { 0, 0, 0.25, 0.5, 1, 1 })]
    public void ACurveIsTakenFromADcpAndEmbedded(string choice, double[] points)
    {
        Scratch.Write("curve.csv", "0,0\n0.25,0.5\n1,1\n");
        Shoot("shot.dng", "D65");
        Json($"{Profile} -o ~first --tone-curve {choice}");
        Json($"{Profile} -o ~second --tone-curve ~first/profile.dcp");
        Json("embed ~second/profile.json ~shot.dng -o ~copy.dng");

        Assert.All(["first/profile.dcp", "second/profile.dcp", "copy.dng"], file =>
            Assert.Equal(points, CurveIn(file))
        );
    }

    [Fact]
    public void DevelopSaysThatItLacksAdobesCurve()
    {
        Shoot("shot.dng", "D65");
        Json($"{Profile} -o ~out --tone-curve adobe");
        JsonNode developed = Json("develop ~shot.dng --profile ~out/profile.dcp --curve profile -o ~shot.png");

        AssertSays(Said(developed, "input", "note"), "Adobe's default");
    }

    [Fact]
    public void ASplineThatFallsIsNamed()
    {
        Scratch.Write("curve.csv", "0,0\n0.1,0.6\n0.2,0.62\n0.9,0.7\n1,1\n");

        AssertSays(Said(Json($"{Profile} -o ~out --tone-curve ~curve.csv"), "input", "warning"), "falls in places");
    }

    [Theory]
    [InlineData("0,0\n0.5,0.6\n0.4,0.7\n1,1\n", "above the one before")]
    [InlineData("0,0\n0.5,0.6\n0.9,0.95\n", "line 3: a tone curve ends at full scale")]
    [InlineData("0,0.1\n1,1\n", "start at 0, 0")]
    [InlineData("0,0\n0.5,n/a\n1,1\n", "line 2")]
    [InlineData("in,out\nn/a,0\n0.5,0.6\n1,1\n", "line 2")]
    [InlineData("0,0,0\n1,1,1\n", "two numbers")]
    public void AWrongTableIsRefused(string table, string cause)
    {
        Scratch.Write("curve.csv", table);
        AssertRefused($"{Profile} -o ~out --tone-curve ~curve.csv", "curve.csv", cause);
    }

    private double[] CurveIn(string file) => NumbersIn(Scratch.Run("exiftool", "-b", "-ProfileToneCurve", file));
}
