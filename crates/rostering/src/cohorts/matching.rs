//! Giving people places that have room for a number of them.

/// A place for each person, who accepts those that `places` lists, the first most gladly. If there is no way, the
/// error holds places that more people depend on than they have room for.
pub(super) fn assign<'a>(
    people: usize,
    places: impl Fn(usize) -> &'a [usize],
    room: &[usize],
) -> Result<Vec<usize>, Vec<usize>> {
    let (mut place_of, mut held) = (vec![usize::MAX; people], vec![Vec::<usize>::new(); room.len()]);
    for person in 0..people {
        if let Some(&place) = places(person).iter().find(|&&place| held[place].len() < room[place]) {
            place_of[person] = place;
            held[place].push(person);
            continue;
        }
        // Breadth first: each place is noted with who would move into it.
        let (mut comer, mut reached) = (vec![None; room.len()], places(person).to_vec());
        reached.iter().for_each(|&place| comer[place] = Some(person));
        let mut next = 0;
        let mut place = loop {
            let Some(&place) = reached.get(next) else { return Err(reached) };
            if held[place].len() < room[place] {
                break place;
            }
            for (other, onward) in held[place].iter().flat_map(|&it| places(it).iter().map(move |&onward| (it, onward)))
            {
                if comer[onward].is_none() {
                    comer[onward] = Some(other);
                    reached.push(onward);
                }
            }
            next += 1;
        };
        while let Some(&Some(mover)) = comer.get(place) {
            held[place].push(mover);
            place = std::mem::replace(&mut place_of[mover], place);
            held.get_mut(place).into_iter().for_each(|held| held.retain(|&other| other != mover));
        }
    }
    Ok(place_of)
}
