"""The crew, as the timeline sees it."""

import cosim


class Meal(cosim.Parameters):
    store: str | None = cosim.reference("the food store that it comes from", default=None, key="from")


class Crew(cosim.Subsystem):
    """People who eat from a food store."""

    class Parameters(cosim.Parameters):
        members: tuple[str, ...] = cosim.setting("their names")

    p: Parameters

    def connect(self) -> None:
        self._stores = {}
        for event in self.events:
            if isinstance(event.order, Meal) and event.order.store:
                from subsystems.food_store import FoodStore

                self._stores[event.order.store] = self.partner("from", FoodStore, event.order.store, event)

    @cosim.action(Meal)
    def meal(self, order: Meal) -> None:
        """Eat a portion each."""
        if order.store:
            self._stores[order.store].serve(len(self.p.members))
