//! Segments against a drive along the stops.

use metaheur::Rng;
use metaheur_routing::Segment;

#[test]
fn any_way_of_joining_gives_the_figures_of_the_best_start() {
    let rng = &mut Rng::new(1);
    for _ in 0..500 {
        let stops: Vec<_> =
            (0..rng.between(2, 6)).map(|_| rng.below_each([5, 40, 12, 4, 8]).map(|it| it as i64)).collect();
        let drive = |start: i64| {
            let (mut time, mut duration, mut lateness) = (start - stops[0][4], -stops[0][4], 0);
            for &[_, ready, width, service, leg] in &stops {
                let (wait, late) = (0.max(ready - time - leg), 0.max(time + leg - ready - width));
                (time, duration, lateness) =
                    (time + leg + wait - late + service, duration + leg + wait + service, lateness + late);
            }
            (lateness, duration)
        };
        let join = |part: &[[i64; 5]]| {
            let stop = |it: &[i64; 5]| Segment::stop(it[0], [it[1], it[1] + it[2]], it[3]);
            part[1..].iter().fold(stop(&part[0]), |segment, it| segment.then(it[4], stop(it)))
        };
        let cut = rng.between(1, stops.len() - 1);
        let whole = join(&stops[..cut]).then(stops[cut][4], join(&stops[cut..]));
        assert_eq!((whole, whole.load()), (join(&stops), stops.iter().map(|it| it[0]).sum()));
        assert_eq!(Some((whole.lateness(), whole.duration())), (0..60).map(drive).min());
        assert_eq!(whole.starts().map(drive), [(whole.lateness(), whole.duration()); 2]);
    }
}
