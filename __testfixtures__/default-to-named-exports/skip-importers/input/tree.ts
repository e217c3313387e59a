// @generated
import route from './route';
